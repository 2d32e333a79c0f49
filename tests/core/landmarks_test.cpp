#include "core/reading/read.h"
#include "tests/support/checks.h"

#include "core/plane/branch_cuts.h"
#include "core/plane/saddles.h"
#include "core/plane/singularities.h"

using namespace trapeze;
using namespace trapeze::test;

namespace {

Term formula(const std::string& text) {
    return readFormula(text, {{"t", Term::variable()}});
}

const Region region{-7, 7, -7, 7};

} // namespace

class LandmarksTest : public QObject {
    Q_OBJECT

private slots:
    void aRouteHoldsOnlyFinitePoints() {
        for (const CatalogueEntry& entry : catalogue()) {
            const std::vector<Complex> route = study(sceneOf(entry.id)).trace.line;
            QVERIFY2(route.size() > 1 && std::all_of(route.begin(), route.end(), isFinite), entry.id.c_str());
        }
    }
    void findsSaddles() {
        const std::vector<Complex> saddles = findSaddles(formula("exp(cosh t - 2 t)"), region);
        QCOMPARE(saddles.size(), 5U);
        for (const Complex t : saddles)
            VERIFY_AT_MOST(std::abs(std::sinh(t) - 2.0), 1e-10);
    }

    void tellsPolesFromBranchPointsAndRemovableOnes() {
        QVERIFY(findSingularities(formula("sin(t)/t"), region).empty());
        const std::vector<Singularity> found = findSingularities(formula("t^2.3/(exp(t) - 1)"), region);
        QCOMPARE(found.size(), 3U);
        for (const Singularity& singularity : found) {
            const bool origin = std::abs(singularity.at) < 1e-9;
            QCOMPARE(singularity.kind, origin ? Singularity::Kind::BranchPoint : Singularity::Kind::Pole);
            QVERIFY(origin || std::abs(std::abs(singularity.at.imag()) - 2 * pi) < 1e-9);
            VERIFY_AT_MOST(std::abs(singularity.power - (origin ? 1.3 : -1)), 1e-2);
        }
    }

    void aHighPowerBranchesUnlessItIsWhole() {
        for (const char* power :
             {"-4.37", "-9.33", "-20.4", "-75.9", "-3.001", "5.3", "12.01", "(-6 + i/10)"}) {
            const std::vector<Singularity> found =
                findSingularities(formula("exp(t) t^" + std::string(power)), region);
            QVERIFY2(found.size() == 1 && found[0].kind == Singularity::Kind::BranchPoint, power);
        }
        for (const char* f :
             {"exp(t) t^-4", "exp(t) t^-76", "1/sin(t/4)^9", "exp(1/t)", "1/(1 - cos(t/4))^2"}) {
            const std::vector<Singularity> found = findSingularities(formula(f), region);
            QVERIFY2(found.size() == 1 && found[0].kind == Singularity::Kind::Pole, f);
        }
    }

    void tracesOnlyCutsAcrossWhichTheFunctionJumps() {
        QVERIFY(findCuts(formula("t^-3"), region).empty());
        const std::vector<Polyline> cuts = findCuts(formula("(1 - t^2)^0.3"), region);
        QCOMPARE(cuts.size(), 2U);
        for (const Polyline& cut : cuts) {
            for (const Complex t : cut)
                QVERIFY(std::abs(t.real()) >= 0.99 && std::abs(t.imag()) < 1e-9);
        }
    }

    void descendsAlongLinesOfConstantPhase() {
        const std::vector<Polyline> paths = descentPaths(formula("exp(i cosh t)"), {0.0}, {-3, 3, -3, 3});
        QCOMPARE(paths.size(), 2U);
        for (const Polyline& path : paths) {
            VERIFY_AT_MOST(std::abs(std::abs(path.back().imag()) - pi / 2), 0.12);
            for (const Complex t : path)
                VERIFY_AT_MOST(std::abs(std::cosh(t).real() - 1), 1e-2);
        }
    }
};

QTEST_GUILESS_MAIN(LandmarksTest)
#include "landmarks_test.moc"
