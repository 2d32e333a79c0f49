#include "core/reading/read.h"
#include "tests/support/checks.h"

#include "core/diagnosis/diagnosis.h"
#include "core/diagnosis/end_slopes.h"
#include "core/plane/domain_colouring.h"
#include "core/plane/relief.h"
#include "core/plane/residues.h"
#include "core/study/trapezoids.h"

using namespace trapeze;
using namespace trapeze::test;

namespace {

Study at(Scene scene, const std::string& invH) {
    scene.method.invH = invH;
    return study(scene);
}

const ErrorSample& sampleFrom(const Rival& rival, std::size_t points) {
    return *std::ranges::find_if(rival.samples,
                                 [points](const ErrorSample& sample) { return sample.points >= points; });
}

Terrain terrainOf(const std::string& formula) {
    const LandscapeFrame frame{{-4, 4, -3, 3}, 160, 120};
    std::vector<std::uint32_t> colours(frame.width * frame.height);
    std::vector<float> heights(colours.size());
    paintLandscape(Program(readFormula(formula, {{"t", Term::variable()}})), frame, colours, heights);
    return {frame.region, frame.width, colours, heights};
}

} // namespace

class PicturesTest : public QObject {
    Q_OBJECT

private slots:
    void theSliversAddUpToTheError() {
        // Over a parabola each sliver has the area h³/6.
        const Trapezoids parabola = trapezoidsOf(at(between("t^2", "0", "1"), "4"));
        QCOMPARE(parabola.tops.size(), 4U);
        VERIFY_AT_MOST(relativeError(parabola.excess, 4.0 / 64 / 6), 5e-3);
        QVERIFY(parabola.deficit.isZero());
        // By Poisson's formula the bell's sum is too large by 2√π exp(−π²/h²).
        const Trapezoids bell = trapezoidsOf(at(builtIn("gaussian"), "0.75"));
        VERIFY_AT_MOST(
            relativeError(bell.excess - bell.deficit, 2 * std::sqrt(pi) * std::exp(-pi * pi * 0.75 * 0.75)),
            0.02);
    }

    void theKinkHasSlopesForYAndNoneForJ() {
        const Study y = at(builtIn("Y", "kinked", "0", "1"), "16");
        const EndSlopes slopes = endSlopesOf(y);
        QCOMPARE(slopes.ends.size(), 3U);
        QCOMPARE(slopes.ends[0].slope, 0.0);
        VERIFY_AT_MOST(relativeError(y.plot.unit * slopes.ends[1].slope, -2 / pi), 1e-8);
        VERIFY_AT_MOST(relativeError(y.plot.unit * slopes.ends[2].slope, 2 / pi), 1e-8);
        VERIFY_AT_MOST(relativeError(slopes.cost.value(), y.sum.value - y.reference.value().rounded()), 1e-3);

        for (const auto& [nu, level] : {std::pair("0", true), {"1", true}, {"2", true}, {"0.5", false}})
            QCOMPARE(std::ranges::count(endSlopesOf(study(builtIn("J", "kinked", nu, "1"))).ends, 0.0,
                                        &EndSlope::slope) == 3,
                     level);
    }

    void aSingularEndHasNoSlope() {
        const EndSlopes slopes = endSlopesOf(study(between("sqrt(t)", "0", "1")));
        QVERIFY(std::isnan(slopes.ends.at(0).slope) && !slopes.cost);
    }

    void theRivalsHaveTheirTextbookErrors() {
        Scene scene = between("t^4", "0", "1");
        const Wide own = study(scene).sum.value;
        scene.method.rivals = true;
        const Study quartic = study(scene);
        QCOMPARE(relativeError(quartic.sum.value, own), 0.0);
        // Simpson's rule errs by h⁴ f⁗/180, and Gauss's with three points is exact.
        const ErrorSample& simpson = sampleFrom(quartic.rivals.at(0), 9);
        VERIFY_AT_MOST(std::abs(simpson.error / (5 * 24.0 / 180 * std::pow(simpson.points - 1, -4)) - 1),
                       1e-6);
        VERIFY_AT_MOST(sampleFrom(quartic.rivals.at(1), 3).error, 1e-15);
    }

    void theReliefIsWhereItSaysItIs() {
        const Terrain terrain = terrainOf("exp(-t^2)");
        for (const double turn : {0, 25, 90, -140}) {
            const Relief relief(terrain, {turn, 70}, 800, 600);
            for (const Complex t : {Complex(0), {0.5, 2}, {-1, -1}})
                VERIFY_AT_MOST(std::abs(relief.pointAt(relief.onSurface(t)).value() - t), 0.15);
        }
        // Seen from low down, the near hill hides the saddle; along the valley, nothing does.
        QVERIFY(Relief(terrain, {0, 12}, 800, 600).isHidden(0));
        const Relief along(terrain, {90, 30}, 800, 600);
        QVERIFY(!along.isHidden(0));
        QVERIFY(along.onSurface({0, 2}).imag() < along.onSurface(0).imag());
    }

    void theReliefPaintsEveryPixel() {
        constexpr std::uint32_t paper = 0xFF123456;
        for (const char* formula : {"1/t", "0", "exp(exp(exp(t)))", "log(t)"}) {
            const Terrain terrain = terrainOf(formula);
            std::vector<std::uint32_t> pixels(std::size_t{90} * 70);
            Relief(terrain, {}, 90, 70).paint(pixels, 90, paper);
            QCOMPARE(std::ranges::count(pixels, 0U), 0);
            QVERIFY(pixels.back() == paper && pixels[45 + 90 * 45] != paper);
        }
    }

    void aPoleOfHighOrderHasItsResidue() {
        for (const auto& [f, residue] : {std::pair("exp(t)/t^21", 1 / std::tgamma(21)),
                                         {"exp(100 t)/t^4", 1e6 / 6},
                                         {"cos(t)/t^20", 0.0}}) {
            const Term term = readFormula(f, {{"t", Term::variable()}});
            const Wide found = residueAt(term, findSingularities(term, {-1, 1, -1, 1}).at(0), {}).value();
            VERIFY_AT_MOST(std::abs(found.toComplex() - residue), 1e-9 * residue);
        }
    }

    void talbotsContourIsBlamedForItsPolesAndNotItsEnds() {
        const Scene scene = summedAlong(between("exp(2 t)/(t^2 + 1)", "1 - i inf", "1 + i inf"),
                                        "(u cot(u) + i u)/2", "-pi, pi");
        VERIFY_CONTAINS(diagnose(study(scene)).findings.at(0).headline, "has passed the pole");
    }

    void theLandscapeIsLitFromTheRoute() {
        const double level = study(builtIn("gaussian")).plot.landscapeLevel;
        QCOMPARE(study(builtIn("gaussian", "real", "", "", "4.5")).plot.landscapeLevel, level);
    }
};

QTEST_GUILESS_MAIN(PicturesTest)
#include "pictures_test.moc"
