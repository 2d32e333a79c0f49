#include "tests/support/checks.h"

#include "core/precise/decimal.h"

using namespace trapeze;
using namespace trapeze::test;

namespace {

Study withDigits(Scene scene, int digits, double invH) {
    scene.method.digits = digits;
    scene.method.tableInvH = {invH};
    return study(scene);
}

std::string digitsOf(const Ball& value, int count) {
    return toDecimal(value, count).digits;
}

} // namespace

class ManyDigitsTest : public QObject {
    Q_OBJECT

private slots:
    void sixtyDigitsGiveFiftyRightOnes() {
        std::vector<Scene> scenes = {builtIn("I", "periodic", "0", "1"),
                                     builtIn("I", "tanh-sinh", "-0.3", "2+i"),
                                     builtIn("J", "kinked", "0", "1"), builtIn("Y", "", "0.1+0.2i", "3")};
        for (const CatalogueEntry& entry : catalogue())
            scenes.push_back(sceneOf(entry.id));
        for (const Scene& scene : scenes) {
            const Study result = withDigits(scene, 60, 64);
            QCOMPARE(result.reference.value().source(), Reference::Source::Function);
            QVERIFY2(result.rows.front().error < 1e-50,
                     qPrintable(asQString(scene.problem.integral) + " " +
                                QString::number(result.rows.front().error)));
        }
    }

    void reachesTwoHundredDigits() {
        VERIFY_AT_MOST(withDigits(builtIn("zeta", "exp", "", "2.5"), 200, 56).rows.front().error, 1e-197);
    }

    void reproducesThePapersUnconvergedSums() {
        for (const auto& cell : readTable("paper-tables.csv")) {
            if (cell["inv_h"] != "2")
                continue;
            const Scene scene = builtIn(cell["function"].toStdString(), "", cell["nu"].toStdString(),
                                        cell["z"].toStdString());
            const Ball expected = Ball::fromDecimal(cell["sum_re"].toStdString(), 128);
            VERIFY_AT_MOST(
                sizeRatio((withDigits(scene, 30, 2).rows.front().value.value() - expected).toWide(),
                          expected.toWide()),
                1e-19);
        }
    }

    void readsDecimalsExactly() {
        // √(π/0.1), which differs from that for the nearest double in the 17th digit.
        Scene scene = typed("exp(-z t^2)");
        scene.problem.parameters.at("z") = "0.1";
        const Ball exact = piBall(300) * Ball(Wide::from(10), 300);
        const Study result = withDigits(scene, 50, 3);
        const Ball& sum = result.rows.front().value.value();
        QCOMPARE(digitsOf(sum * sum, 45), digitsOf(exact, 45));
        QCOMPARE(digitsOf(result.reference.value().value() * result.reference->value(), 50),
                 digitsOf(exact, 50));
    }

    void takesLimitsAndFindsTypedReferences() {
        const Ball piSquared = piBall(300) * piBall(300);
        QCOMPARE(digitsOf(withDigits(typed("2t/sinh t"), 40, 8).rows.front().value.value(), 38),
                 digitsOf(piSquared, 38));
        QCOMPARE(
            digitsOf(withDigits(typed("6 log(t)/(t - 1)", "u", "0, 1"), 40, 8).reference.value().value(), 40),
            digitsOf(piSquared, 40));
    }

    void tellsATinyValueFromZero() {
        VERIFY_AT_MOST(relativeError(study(typed("exp(-t^2) cos(20 t)")).reference.value().rounded(),
                                     std::sqrt(pi) * std::exp(-100.0)),
                       1e-14);
        QVERIFY(study(typed("t exp(-t^2)", "u + 0.3")).reference.value().againstTerms);
    }
};

QTEST_GUILESS_MAIN(ManyDigitsTest)
#include "many_digits_test.moc"
