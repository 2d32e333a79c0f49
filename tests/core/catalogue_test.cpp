#include "core/precise/wording.h"
#include "core/study/verdict.h"
#include "tests/support/checks.h"

#include "core/catalogue/contour_names.h"
#include "core/quadrature/gamma.h"
#include "core/report/digit_table.h"

using namespace trapeze;
using namespace trapeze::test;

namespace {

/// A random point of the domain, with c inside its safe range. Every other one is complex.
Scene randomScene(const std::string& id, const std::string& contour, Random& random, bool complex) {
    const auto imaginary = [&](double size) { return complex ? random.uniform(-size, size) : 0; };
    Complex nu(random.uniform(id == "I" ? -0.45 : -6, 6), imaginary(2));
    Complex z = std::polar(random.logUniform(0.05, 40), imaginary(0.6));
    double c = random.uniform(-0.4, 0.4);
    if (contour == "smooth" || contour == "kinked")
        c += pi / 2;
    if (id == "gamma") {
        z = {random.uniform(-6, 12), imaginary(8)};
        c = random.uniform(1.6, 5);
    }
    if (id == "zeta")
        z = {1 + random.logUniform(0.1, 20), imaginary(6)};
    if (contour == "periodic" || random.below(5) == 0)
        nu = std::floor(random.uniform(0, 4));
    Scene scene = builtIn(id, contour, formulaText(nu, 6), formulaText(z, 6), formulaText(c, 6));
    if (id == "I-loop")
        scene.method.contour.c = "re(asinh(nu/z)) - 1 + " + scene.method.contour.c;
    return scene;
}

} // namespace

class CatalogueTest : public QObject {
    Q_OBJECT

private slots:
    void agreesWithArb_data() {
        QTest::addColumn<QString>("id");
        QTest::addColumn<QString>("contour");
        for (const CatalogueEntry& entry : catalogue()) {
            for (const ContourChoice& contour : contourChoices(sceneOf(entry.id).problem)) {
                if (contour.title != "Real axis")
                    QTest::addRow("%s on %s", entry.id.c_str(), contour.id.c_str())
                        << asQString(entry.id) << asQString(contour.id);
            }
        }
    }

    void agreesWithArb() {
        QFETCH(QString, id);
        QFETCH(QString, contour);
        Random random(2012);
        for (int round = 0; round < 60; ++round) {
            const Scene scene = randomScene(id.toStdString(), contour.toStdString(), random, round % 2 == 1);
            const Integral integral = integralOf(scene);
            const ParsedProblem problem = readProblem(scene.problem);
            const Reference reference =
                scaledFor(findReference(problem, 0, {}).reference.value(), problem, integral, {});
            QCOMPARE(reference.source(), Reference::Source::Function);
            const QString where =
                asQString("nu = " + scene.problem.parameters.at("nu") +
                          ", z = " + scene.problem.parameters.at("z") + ", c = " + scene.method.contour.c);
            const Sum sum = trapezoidSum(integral, 512);
            QVERIFY2(sum.exists(), qPrintable(where + " " + asQString(sum.failure)));
            double allowed = 4 * roundOffFloor(integral, reference);
            if (contour == "kinked") // only h², so demand that an eighth of h gives a fortieth of the error
                allowed += reference.errorOf(trapezoidSum(integral, 64).value) / 40;
            QVERIFY2(reference.errorOf(sum.value) <= allowed,
                     qPrintable(where + QString(": %1 > %2").arg(reference.errorOf(sum.value)).arg(allowed)));
            // The floor may excuse cancellation and large exponents, and nothing else.
            VERIFY_AT_MOST(integral.noise(), 300);
        }
    }

    void escapesTheTraps_data() {
        QTest::addColumn<Scene>("scene");
        QTest::addColumn<double>("invH");
        QTest::addColumn<double>("tolerance");
        QTest::newRow("two humps") << builtIn("I", "tanh", "2", "100") << 16.0 << 1e-13;
        QTest::newRow("peak far out") << builtIn("K", "", "200", "0.001") << 64.0 << 1e-12;
        QTest::newRow("zero term at u = 0") << builtIn("I", "tanh-cubic", "2", "1") << 64.0 << 1e-14;
        QTest::newRow("below the range of doubles") << builtIn("K", "", "0", "1000") << 128.0 << 1e-12;
        QTest::newRow("above it") << builtIn("I", "tanh-sinh", "2", "1000") << 64.0 << 1e-12;
        QTest::newRow("1 - t^2 near the ends") << builtIn("I", "tanh", "-0.45", "2") << 8.0 << 1e-14;
        QTest::newRow("the same, doubly exponential")
            << builtIn("I", "tanh-sinh", "-0.499", "2") << 16.0 << 1e-13;
        QTest::newRow("0/0 at both ends") << builtIn("I", "periodic", "0", "3") << 8.0 << 1e-14;
        QTest::newRow("t underflows") << builtIn("zeta", "exp-sinh", "", "1.0001") << 16.0 << 1e-14;
        QTest::newRow("long tail") << builtIn("zeta", "exp", "", "1.02") << 4.0 << 1e-14;
        QTest::newRow("principal power") << builtIn("gamma", "", "", "-2.5+i") << 32.0 << 1e-13;
        QTest::newRow("negative axis from above") << builtIn("I", "tanh", "1.3", "-2") << 8.0 << 1e-14;
        QTest::newRow("imaginary z in its own valley")
            << builtIn("K", "", "1", "2i", "-pi/2") << 32.0 << 1e-14;
    }

    void escapesTheTraps() {
        QFETCH(Scene, scene);
        QFETCH(double, invH);
        QFETCH(double, tolerance);
        scene.method.tableInvH = {invH};
        const Study result = study(scene);
        QCOMPARE(result.reference.value().source(), Reference::Source::Function);
        VERIFY_AT_MOST(result.rows.front().error, tolerance);
    }

    void keepsExponentsBeyondDoubles() {
        VERIFY_AT_MOST(relativeError(sumOf(builtIn("K", "", "0", "1000"), 128).value,
                                     fromDecimals("2.011517316242996996745e-436")),
                       1e-12);
        QCOMPARE(scientificText(toDecimal(Ball(fromDecimals("-9.99996e-436"), 64), 5)), "-1.0000e-435");
    }

    void explainsWhyThereIsNoSum_data() {
        QTest::addColumn<Scene>("scene");
        QTest::addColumn<QString>("reason");
        QTest::newRow("K on the left") << builtIn("K", "", "0", "-1") << "Re z > 0";
        QTest::newRow("K at zero") << builtIn("K", "", "0", "0") << "Re z > 0";
        QTest::newRow("K out of its valley") << builtIn("K", "", "0", "1", "2") << "terms grow";
        QTest::newRow("H on the real axis") << builtIn("H1", "real", "0", "1") << "do not die away";
        QTest::newRow("I too singular") << builtIn("I", "", "-0.7", "1") << "Re ν > −½";
        QTest::newRow("I too singular, periodic") << builtIn("I", "periodic", "-0.7", "1") << "Re ν > −½";
        QTest::newRow("loop at zero") << builtIn("I-loop", "", "-1.5", "0") << "Re z > 0";
        QTest::newRow("zeta in the strip") << builtIn("zeta", "", "", "0.5+3i") << "Re z > 1";
        QTest::newRow("pole of gamma") << builtIn("gamma", "", "", "-3") << "pole";
        QTest::newRow("through the origin") << builtIn("gamma", "", "", "2", "1") << "infinite at t = 0";
    }

    void explainsWhyThereIsNoSum() {
        QFETCH(Scene, scene);
        QFETCH(QString, reason);
        const Study result = study(scene);
        VERIFY_CONTAINS(result.trace.failure, reason);
        for (const Row& row : result.rows)
            QVERIFY(!row.value);
        for (const CurvePoint& point : result.plot.curve)
            QVERIFY(isFinite(point.g));
    }

    void measuresAgainstTheTermsOnlyAtAZero() {
        const Study atZero = study(builtIn("J", "", "0", "2.404825557695773"));
        QVERIFY(atZero.reference.value().againstTerms);
        VERIFY_AT_MOST(atZero.rows.back().error, 1e-15);

        const Study cancelled = study(builtIn("J", "", "30", "1"));
        QVERIFY(!cancelled.reference.value().againstTerms);
        QVERIFY(cancelled.rows.back().error > 1);
        QCOMPARE(digitTable(cancelled).lines.back().re.correct, 0U);
    }

    void sumsTermsThatAreAllZero() {
        for (const Scene& scene : {builtIn("I", "", "2", "0"), builtIn("zeta", "auto", "", "-4"), typed("0")})
            QVERIFY(study(scene).rows.back().value.value().toWide().isZero());
    }

    void fallsBackOnAFinerSumWhereArbGivesUp() {
        const Study result = study(builtIn("K", "", "1e5", "1e5"));
        QCOMPARE(result.reference.value().source(), Reference::Source::Self);
        // Debye's expansion, whose second term is 1e-7 here.
        const long double nu = 1e5;
        const Wide debye =
            Wide::exp(-nu * (std::sqrt(2.0L) - std::asinh(1.0L))) * std::sqrt(pi / 2e5 / std::sqrt(2.0));
        VERIFY_AT_MOST(relativeError(result.reference.value().rounded(), debye), 1e-6);
    }

    void marksTheCorrectDigits() {
        const DigitTable table = digitTable(study(builtIn("K", "", "0", "1")));
        QCOMPARE(table.heading, "K₀(1) × 10");
        QCOMPARE(valueName(study(builtIn("J", "", "3+2i", "1"))), "J[3 + 2i](1)");
        QCOMPARE(table.lines[1].re.text, "4.21024 43651 11141");
        QCOMPARE(table.lines[1].re.text.substr(0, table.lines[1].re.correct), "4.21024 43");
    }

    void computesGammaForThePrefactors() {
        Random random(5);
        for (int round = 0; round < 200; ++round) {
            const Complex w(random.logUniform(1e-3, 200), round % 2 == 0 ? 0 : random.uniform(-100, 100));
            const Ball exact(Wide::from(w), 300);
            const Ball gamma = arb::gamma(exact, exact);
            VERIFY_AT_MOST(relativeError(reciprocalGamma(w) * gamma.toWide(), 1.0), 1e-15);
            if (round % 20 < 2)
                VERIFY_AT_MOST(
                    std::abs((reciprocalGamma(exact) * gamma - Ball(Wide::from(1), 64)).toWide().toComplex()),
                    1e-85);
        }
    }
};

QTEST_GUILESS_MAIN(CatalogueTest)
#include "catalogue_test.moc"
