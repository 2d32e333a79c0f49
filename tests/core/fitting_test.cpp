#include "core/diagnosis/diagnosis.h"
#include "core/files/scene_file.h"
#include "core/reading/read.h"
#include "core/report/answer.h"
#include "core/study/integration.h"
#include "core/term/parallel.h"
#include "core/term/work.h"
#include "tests/support/checks.h"

#include <QTest>

using namespace trapeze;
using namespace trapeze::test;

namespace {

Scene automatic(const std::string& integral) {
    Scene scene = pasted(integral);
    scene.method.contour = {Contour::Kind::Automatic};
    return scene;
}

} // namespace

class FittingTest : public QObject {
    Q_OBJECT

private slots:
    void jobsInParallelCountAndThrowAsIfDoneHere() {
        const Program square(Term::variable() * Term::variable());
        std::vector<Complex> squares(1000);
        const std::size_t before = Work::ofThisThread().evaluations;
        inParallel(squares.size(),
                   [&](std::size_t k) { squares[k] = square.at(static_cast<double>(k)).toComplex(); });
        QCOMPARE(Work::ofThisThread().evaluations - before, squares.size());
        for (std::size_t k = 0; k < squares.size(); ++k)
            QCOMPARE(squares[k].real(), static_cast<double>(k * k));
        QVERIFY_THROWS_EXCEPTION(Cancelled, inParallel(1000, [](std::size_t k) {
                                     if (k == 999)
                                         throw Cancelled();
                                 }));
    }

    void reachesTheValue_data() {
        QTest::addColumn<QString>("integral");
        QTest::addColumn<QString>("value");
        QTest::addColumn<int>("mostPoints");
        QTest::addColumn<QString>("step");
        const auto row = [](const char* integral, const char* value, int mostPoints, const char* step) {
            QTest::newRow(integral) << integral << value << mostPoints << step;
        };
        row("exp(-x^2) from -inf to inf", "sqrt(pi)", 30, "already a good contour");
        row("1/sqrt(1 - x^2) from -1 to 1", "pi", 60, "towards each end");
        row("1/((x - 1e6)^2 + 1) from -inf to inf", "pi", 400, "changes fast");
        row("exp(-((x - 928)/0.00013)^2) from -inf to inf", "0.00013 sqrt(pi)", 150, "Split at x = 928");
        row("exp(-|x|) + cos(x)/(1 + x^2) from -inf to inf", "2 + pi/e", 600, "split it into exponentials");
        row("50x exp(-25x^2) from -2 to 3", "exp(-100) - exp(-225)", 3000, "digits");
        row("step(x - 0.3) exp(x) from 0 to 1", "e - exp(0.3)", 80, "Split at x = 0.3, where f jumps");
        row("|x - 1/3|^(-1/2) from 0 to 1", "2 sqrt(1/3) + 2 sqrt(2/3)", 120, "Split at x = 0.333");
        row("1/(1 + x^2) + exp(-(x - 100)^2) from -inf to inf", "pi + sqrt(pi)", 700, "changes fast");
        row("sin(x)/x from 0 to inf", "pi/2", 160, "split it into exponentials");
        row("sin(x)^2/x^2 from 0 to inf", "pi/2", 220, "split it into exponentials");
        row("sin(1/x)/x from 0 to inf", "pi/2", 250, "split it into exponentials");
        row("J0(x) from 0 to inf", "1", 220, "split it into exponentials");
        row("exp(i x^2) from 0 to inf", "sqrt(i pi)/2", 140, "turn it into its valley");
        row("exp(s)/sqrt(s) from 1 - i inf to 1 + i inf", "2i sqrt(pi)", 300, "turn it into its valley");
        row("PV ∫_{-∞}^∞ cos(x)/(1 - x^2) dx", "pi sin(1)", 1500, "mean of two sums");
        row("∮_{|z|=1} e^z/z^101 dz", "2 pi i/100!", 140, "towards the saddle");
        row("exp(-x^2 + 20i x) from -inf to inf", "sqrt(pi) exp(-100)", 40, "towards the saddle");
        row("exp(-x^2) cos(20x) from -inf to inf", "sqrt(pi) exp(-100)", 400, "digits");
        row("(x - sin x)/x^3 from 0 to inf", "pi/4", 250, "more digits");
    }

    void reachesTheValue() {
        QFETCH(QString, integral);
        QFETCH(QString, value);
        QFETCH(int, mostPoints);
        QFETCH(QString, step);
        const Integration result = integrate(readScene(pasted(integral.toStdString())));
        QVERIFY2(result.status == Integration::Status::Ok, result.explanation.c_str());
        VERIFY_AT_MOST(relativeError(result.value->toWide(), readConstant(value.toStdString()).value()),
                       1.2e-13);
        VERIFY_AT_MOST(result.points, mostPoints);
        VERIFY_CONTAINS(result.explanation, step);
    }

    void saysWhenItCannot() {
        QCOMPARE(integrate(readScene(pasted("x sin x from 0 to inf"))).status,
                 Integration::Status::Divergent);
        const Integration sawtooth = integrate(readScene(pasted("(x - floor x)/x^2 from 1 to inf")));
        QCOMPARE(sawtooth.status, Integration::Status::Inaccurate);
        VERIFY_AT_MOST(relativeError(sawtooth.value->toWide(), 1 - std::numbers::egamma),
                       2 * sawtooth.errorEstimate);
    }

    void passesNoPoleAndCrossesNoCut() {
        for (const auto& [integral, value] :
             {std::pair("∮_{|z|=1} log(z) dz", Complex(0, -2 * pi)),
              {"∮_{|z-50|=49.5} sqrt(z)/(z - 1) dz", {0, 2 * pi}},
              {"exp(3i x)/(x^2 + 0.01) from -inf to inf", 10 * pi * std::exp(-0.3)}})
            VERIFY_AT_MOST(relativeError(study(automatic(integral)).sum.value, value), 1e-12);
    }

    void everyStageOfTheMorphIsTheSameIntegral() {
        Scene scene = automatic("exp(i x)/(1 + x^2) from -inf to inf");
        scene.method.invH = "64";
        for (const double share : {0.0, 0.2, 0.45, 0.6, 0.8, 1.0}) {
            scene.method.contour.fitting = share;
            VERIFY_AT_MOST(study(scene).current.error, share == 1 ? 1e-14 : 1e-3);
        }
    }

    void canBePinnedSavedAndEdited() {
        Scene scene = automatic("sqrt(x) from 0 to 1");
        scene.method.pins = {scene.method.contour};
        scene.method.contour = {.kind = Contour::Kind::Path, .text = "0; 0.5 + 0.3i; 1", .fitted = true};
        QCOMPARE(parseScene(sceneText(scene)), scene);
        const Study result = study(scene);
        VERIFY_AT_MOST(result.current.error, 1e-14);
        VERIFY_AT_MOST(result.pins.at(0).needed.value().points, 60);
    }

    void isTheRemedyOfLastResort() {
        Scene scene = pasted("sin(x)/x from 0 to inf");
        const Remedy remedy = diagnose(study(scene)).findings.at(0).remedy.value();
        QCOMPARE(remedy.label, "Use the automatic contour");
        scene.method = remedy.method;
        QVERIFY(diagnose(study(scene)).confirmed);
        VERIFY_CONTAINS(diagnose(study(pasted("sqrt x from 0 to 1"))).findings.at(0).remedy.value().label,
                        "doubly exponentially");
    }

    void curesFarPeaksAndEndlessWaves() {
        const std::vector<std::pair<const char*, double>> cases = {
            {"1/((t - 1000)^2 + 1) from -inf to inf", pi},
            {"1/((t - 1e6)^2 + 1) from -inf to inf", pi},
            {"cos(x^3) from 0 to inf", std::tgamma(4.0 / 3) * std::cos(pi / 6)},
            {"Ai(x) from -inf to 0", 2.0 / 3}};
        for (const auto& [integral, value] : cases) {
            Scene scene = pasted(integral);
            const Finding finding = diagnose(study(scene)).findings.at(0);
            QVERIFY2(finding.code == Finding::Code::SlowDecay && finding.remedy, integral);
            scene.method = finding.remedy->method;
            VERIFY_AT_MOST(std::abs(study(scene).sum.value.toComplex() / value - 1.0), 1e-12);
        }
    }

    void aContourMayUseTheStep() {
        // Ooura and Mori (1991)
        Scene scene = summedAlong(between("sin(t)/t", "0", "inf"), "pi/h * u/(1 - exp(-6 sinh u))");
        scene.method.invH = "14";
        const Study result = study(scene);
        VERIFY_AT_MOST(relativeError(result.sum.value, pi / 2), 1e-13);
        VERIFY_AT_MOST(result.sum.points, 90);
        VERIFY_AT_MOST(result.rows.at(4).error, 1e-13);
        QVERIFY(diagnose(result).confirmed);
    }
};

QTEST_GUILESS_MAIN(FittingTest)
#include "fitting_test.moc"
