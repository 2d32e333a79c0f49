#include "core/plane/branch_cuts.h"
#include "core/plane/singularities.h"
#include "core/reading/read.h"
#include "core/term/ball_program.h"
#include "core/term/program.h"
#include "tests/support/accuracy_sweep.h"
#include "tests/support/checks.h"
#include "tests/support/random.h"

#include <QTest>

using namespace trapeze;
using namespace trapeze::test;

namespace {

Term functionOfX(const std::string& text) {
    return readFormula(text, {{"x", Term::variable()}});
}

/// A third anywhere, and the rest on the real axis, where the cuts lie, or just to either side of it.
Complex pointToTry(Random& random) {
    const Complex anywhere = std::polar(random.logUniform(1e-3, 60), random.uniform(-pi, pi));
    return random.below(3) == 0
               ? anywhere
               : Complex(anywhere.real(), 1e-13 * (static_cast<double>(random.below(3)) - 1));
}

} // namespace

class IntegrandFunctionsTest : public QObject {
    Q_OBJECT

private slots:
    void agreeWithArbOverThePlane_data() {
        QTest::addColumn<QString>("formula");
        for (const char* formula : {"gamma(x)",
                                    "rgamma(x)",
                                    "loggamma(x)",
                                    "digamma(x)",
                                    "trigamma(x)",
                                    "polygamma(3, x)",
                                    "x!",
                                    "binomial(4.5, x)",
                                    "beta(x, 1.5)",
                                    "zeta(x)",
                                    "erf(x)",
                                    "erfc(x)",
                                    "erfi(x)",
                                    "erfcx(x)",
                                    "faddeeva(x)",
                                    "J0(x)",
                                    "besselj(2.3, x)",
                                    "bessely(1, x)",
                                    "besseli(0.4 + i, x)",
                                    "besselk(2, x)",
                                    "hankel1(0.5, x)",
                                    "hankel2(3, x)",
                                    "besselk(x, 2)",
                                    "besselj(x, 3)",
                                    "Ai(x)",
                                    "Bi(x)",
                                    "airyaiprime(x)",
                                    "airybiprime(x)",
                                    "floor(x)",
                                    "ceil(x)",
                                    "min(x, 1)",
                                    "max(x, 1)",
                                    "step(x)"})
            QTest::newRow(formula) << formula;
    }

    void agreeWithArbOverThePlane() {
        QFETCH(QString, formula);
        const Term f = functionOfX(formula.toStdString());
        const Program value(f);
        const Program slope(derivative(f));
        BallProgram arb(f, 128);
        Random random(13);
        for (int round = 0; round < 200; ++round) {
            const Complex x = pointToTry(random);
            const Ball at(Wide::from(x), 128);
            const Ball exact = arb(at);
            const Wide step = Wide::from(0x1p-60);
            const Wide exactSlope = (arb(at + Ball(step, 128)) - exact).toWide() / step;
            // What the rounding of x alone would do, which is all that can be asked next to a zero.
            const Wide scale = exact.toWide().abs() + (exactSlope * x).abs();
            const QByteArray place = QString("at %1 + %2 i").arg(x.real()).arg(x.imag()).toUtf8();
            QVERIFY2((value.at(x) - exact.toWide()).isZero() ||
                         sizeRatio(value.at(x) - exact.toWide(), scale) <
                             (longDoubleIsDouble ? 1e-13 : 2e-14),
                     place);
            QVERIFY2((slope.at(x) - exactSlope).isZero() ||
                         sizeRatio(slope.at(x) - exactSlope, exactSlope.abs() + exact.toWide().abs()) < 1e-8,
                     place);
        }
    }

    /// The test above would not notice if both sides meant another function.
    void areTheFunctionsThatTheyAreNamedFor() {
        for (const auto& [text, expected] : std::vector<std::pair<const char*, double>>{
                 {"5!", 120},
                 {"binomial(6, 2)", 15},
                 {"beta(2, 3)", 1.0 / 12},
                 {"digamma(1)", -std::numbers::egamma},
                 {"trigamma(1)", pi * pi / 6},
                 {"loggamma(7.5)", std::log(std::tgamma(7.5))},
                 {"zeta(4)", std::pow(pi, 4) / 90},
                 {"erf(0.5)", std::erf(0.5)},
                 {"erfi(0.5i)/i", std::erf(0.5)},
                 {"faddeeva(2i)", std::exp(4) * std::erfc(2)},
                 {"Ai(0.7) airybiprime(0.7) - airyaiprime(0.7) Bi(0.7)", 1 / pi},
                 {"Ai(0)", 1 / (std::cbrt(9) * std::tgamma(2.0 / 3))},
                 {"J_{1/2}(2)", std::sin(2) / std::sqrt(pi)},
                 {"Y_{1/2}(2)", -std::cos(2) / std::sqrt(pi)},
                 {"I_{1/2}(2)", std::sinh(2) / std::sqrt(pi)},
                 {"K_{1/2}(2)", std::exp(-2) * std::sqrt(pi) / 2},
                 {"H^{(1)}_{1/2}(2) i exp(-2i)", 1 / std::sqrt(pi)},
                 {"floor(-1.5) + 10 ceil(0.2)", 8},
                 {"min(3, 1, 2) + 10 max(3, 4)", 41}})
            QVERIFY2(relativeError(readConstant(text).value(), expected) < 1e-14, text);
    }

    void fallAwayInTheFarthestTails() {
        for (const char* formula : {"erfc(x)", "rgamma(x)"}) {
            for (double x = 1e3; x < 1e200; x *= 1e7)
                QVERIFY2(Program(functionOfX(formula)).at(x).log2Abs() < -x, formula);
        }
    }

    void showTheirPolesAndCuts() {
        const Region region{-2.5, 2.5, -2, 2};
        for (const auto& [formula, poles, cuts] : {std::tuple("gamma(x)", 3, false),
                                                   {"digamma(x)", 3, false},
                                                   {"zeta(x)", 1, false},
                                                   {"J1(x)", 0, false},
                                                   {"besselj(0.5, x)", 0, true},
                                                   {"K0(x)", 0, true},
                                                   {"Ai(x)", 0, false}}) {
            const std::vector<Singularity> found = findSingularities(functionOfX(formula), region);
            QCOMPARE(std::ranges::count(found, Singularity::Kind::Pole, &Singularity::kind), poles);
            QCOMPARE(!findCuts(functionOfX(formula), region).empty(), cuts);
        }
    }
};

QTEST_GUILESS_MAIN(IntegrandFunctionsTest)
#include "integrand_functions_test.moc"
