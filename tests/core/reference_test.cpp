#include "core/reading/read.h"
#include "core/reference/tail_bound.h"
#include "core/study/verdict.h"
#include "core/term/ball_program.h"
#include "tests/support/checks.h"
#include "tests/support/known_integrals.h"

#include <QTest>

using namespace trapeze;
using namespace trapeze::test;

namespace {

Verdict verdictOn(const std::string& text, int digits = 0) {
    return findReference(readProblem(pasted(text).problem), digits, {});
}

} // namespace

class ReferenceTest : public QObject {
    Q_OBJECT

private slots:
    void holdsTheTruth_data() {
        QTest::addColumn<QString>("integral");
        QTest::addColumn<QString>("value");
        QTest::addColumn<bool>("proved");
        const auto row = [](const char* integral, const char* value, bool proved) {
            QTest::newRow(integral) << integral << value << proved;
        };
        row("step(x - 0.3) from 0 to 1", "0.7", true);
        row("1/(1 + x^2) + exp(-(x - 100)^2) from -inf to inf", "pi + sqrt(pi)", true);
        row("1/((x - 1e6)^2 + 1) from -inf to inf", "pi", true);
        row("exp(-1e12 x^2) from -inf to inf", "sqrt(pi)/1e6", true);
        row("1/(x^2 + 1e-20) from -1 to 1", "2e10 atan(1e10)", true);
        row("1/(1 + exp((0.3 - x)/1e-5)) from 0 to 1", "0.7", true);
        row("x^3/expm1(x) from 0 to inf", "pi^4/15", true);
        row("log x from -1 to 0", "i pi - 1", true);
        row("acos x from -1 to 1", "pi", true);
        row("∮_{|z|=2} conj(z) dz", "8 pi i", true);
        row("∮_{|z|=1} e^z/z^101 dz", "2 pi i/100!", true);
        row("x^500 exp(-x) from 0 to inf", "500!", true);
        row("log(x^2 - 0.6x + 0.09) from 0 to 1", "1.4 log(0.7) + 0.6 log(0.3) - 2", false);
        row("1/sqrt|x^2 - 2| from 0 to 2", "pi/2 + acosh(sqrt(2))", false);
        row("x^-0.99 from 0 to 1", "100", false);
        row("1/(x log(x)^2) from 2 to inf", "1/log(2)", false);
        row("1/log(x) + 1/(1 - x) from 0 to 1", "-digamma(1)", false);
        row("sin(x)/x^0.1 from 0 to inf", "gamma(0.9) sin(0.45 pi)", false);
        row("sin(x)^2/x^2 from 0 to inf", "pi/2", false);
        row("sin(x)/x + exp(-(x - 300)^2) from 0 to inf", "pi/2 + sqrt(pi)", false);
        row("(x - floor x)/x^2 from 1 to inf", "1 + digamma(1)", false);
        row("cos(x^3/3 + x) from 0 to inf", "pi Ai(1)", false);
        row("J0(x) from 0 to inf", "1", false);
        row("exp(2s)/s^1.25 from 1 - i inf to 1 + i inf", "2 pi i 2^0.25/gamma(1.25)", false);
    }

    void holdsTheTruth() {
        QFETCH(QString, integral);
        QFETCH(QString, value);
        QFETCH(bool, proved);
        const Reference reference = verdictOn(integral.toStdString()).reference.value();
        VERIFY_AT_MOST(reference.errorOf(constantAsBall(readFormula(value.toStdString()), 400)),
                       reference.uncertainty + 1e-100);
        VERIFY_AT_MOST(reference.uncertainty, 1e-15);
        QCOMPARE(reference.proved, proved);
    }

    void servesManyDigits() {
        for (const auto& [integral, value] : {std::pair("1/sqrt(1 - x^2) from -1 to 1", "pi"),
                                              {"sin(x)/x from 0 to inf", "pi/2"},
                                              {"exp(-x^2) from 0 to inf", "sqrt(pi)/2"}})
            VERIFY_AT_MOST(
                verdictOn(integral, 60).reference.value().errorOf(constantAsBall(readFormula(value), 400)),
                1e-60);
    }

    void findsTheEvidenceOfDivergence() {
        using Kind = Divergence::Kind;
        for (const auto& [integral, kind, power, place] :
             {std::tuple("1/x from 0 to 1", Kind::Power, -1.0, 0.0),
              {"1/(x - 1/3)^2 from 0 to 1", Kind::Power, -2, 1.0 / 3},
              {"1/(1 + x^2) + 1e-12/sqrt(1 - x) from -inf to 0", Kind::Power, -0.5, -infinity},
              {"1/(x log x) from 2 to inf", Kind::Logarithmic, -1, infinity},
              {"sin x from 0 to inf", Kind::Oscillation, 0, infinity}}) {
            const Verdict verdict = verdictOn(integral);
            QVERIFY2(!verdict.reference, integral);
            const Divergence divergence = verdict.alongRoute->divergence.value();
            QCOMPARE(divergence.kind, kind);
            VERIFY_AT_MOST(std::abs(divergence.power - power), 1e-3);
            QVERIFY2(divergence.u == place || std::abs(divergence.u - place) < 1e-15, integral);
        }
    }

    void wouldRatherNotKnowThanBeWrong() {
        // The beat between the two waves takes a million of them to show.
        const Verdict verdict = verdictOn("sin(x) sin(1.000001 x)/x^2 from 0 to inf");
        QVERIFY(!verdict.alongRoute->divergence);
        QVERIFY(!verdict.reference ||
                verdict.reference->errorOf(Wide::from(pi / 2)) <= verdict.reference->uncertainty + epsilon);
    }

    void tailBoundsAreBounds() {
        for (const auto& [formula, tail] : {std::pair("1/(1 + x^2)", std::atan(0.125)),
                                            {"exp(-x^2)", std::sqrt(pi) / 2 * std::erfc(8)},
                                            {"log(x)/x^3", (2 * std::log(8) + 1) / 256},
                                            {"sech x", 2 * std::atan(std::exp(-8))},
                                            {"x^-1.5", 2 / std::sqrt(8)}}) {
            const double bound =
                boundTail(readFormula(formula, {{"x", Term::variable()}}), 8).value().size.toComplex().real();
            QVERIFY2(bound >= tail && bound < 10 * tail, formula);
        }
        for (const char* formula : {"1/x", "sin(x)/x", "exp(x - x^2/1e6)", "1/(x - 100)^2", "1/(x^2 sin x)"})
            QVERIFY2(!boundTail(readFormula(formula, {{"x", Term::variable()}}), 8), formula);
    }

    void makesDoWithFewerDigitsWhenWorkRunsOut() {
        const ParsedProblem problem = readProblem(pasted("cos(x)/(1 + x^2) from 0 to inf").problem);
        const Reference reference = findReference(problem, 200, {.scale = 0.05}).reference.value();
        VERIFY_AT_MOST(relativeError(reference.rounded(), pi / (2 * std::exp(1))), 1e-15);
    }

    void canBeCancelled() {
        const StopSource source;
        source.request();
        QVERIFY_THROWS_EXCEPTION(Cancelled,
                                 findReference(readProblem(pasted("sin(x)/x from 0 to inf").problem), 0,
                                               {.stop = source.token()}));
    }

    void makesNoFalseClaimOnGeneratedIntegrals() {
        int known = 0;
        for (unsigned number = 0; number < 60; ++number) {
            const KnownIntegral integral = number < 52 ? knownIntegral(number) : awkwardIntegral(number);
            const Verdicts verdicts = verdictsOn(integral);
            QVERIFY2(verdicts.falseClaim.empty(), (verdicts.falseClaim + ": " + integral.text()).c_str());
            known += verdicts.hasReference ? 1 : 0;
        }
        QVERIFY(known >= 55);
    }
};

QTEST_GUILESS_MAIN(ReferenceTest)
#include "reference_test.moc"
