#include "core/quadrature/survey.h"
#include "core/reading/read.h"
#include "tests/support/checks.h"

using namespace trapeze;
using namespace trapeze::test;

namespace {

Program programOfU(const std::string& formula, bool careful = false) {
    return Program(readFormula(formula, {{"u", Term::variable()}}), careful);
}

} // namespace

class SurveyTest : public QObject {
    Q_OBJECT

private slots:
    void findsTheBulkAndItsMass() {
        const Survey survey(programOfU("8 exp(-(u - 20)^2)"), {-infinity, infinity});
        VERIFY_AT_MOST(std::abs(survey.peakAt() - 20), 0.3);
        VERIFY_AT_MOST(std::abs(survey.mass() - std::log2(8 * std::sqrt(pi))), 0.1);
        const Interval kept = survey.above(3 - 36 / std::numbers::ln2);
        QVERIFY(kept.from <= 14 && kept.from > 13 && kept.to >= 26 && kept.to < 27.5);
        VERIFY_AT_MOST(std::abs(Survey(programOfU("1/u"), {1, 1e100}).mass() - std::log2(100 * std::log(10))),
                       0.1);
    }

    void tellsWhetherATailHasASum() {
        for (const auto& [formula, tail] : {std::pair("exp(-u)", Tail::Decays),
                                            {"1/u^1.1", Tail::Decays},
                                            {"sin(u)/sqrt(u)", Tail::Decays},
                                            {"1/u", Tail::Level},
                                            {"1/sqrt(u)", Tail::Level},
                                            {"sin(u)", Tail::Level},
                                            {"u sin(u)", Tail::Climbs},
                                            {"exp(u)", Tail::Climbs}}) {
            const Survey survey(programOfU(formula), {1, infinity});
            QVERIFY2(survey.tail(1) == tail && survey.tail(-1) == Tail::Finite, formula);
        }
    }

    void takesNoRoundingErrorForAPole() {
        VERIFY_AT_MOST(std::abs(Survey(programOfU("1/(u - 0.3)"), {0, 1}).pole().value() - 0.3), 1e-11);
        for (const char* formula :
             {"sin(u)^2 + cos(u)^2 - 1", "u^3 - 3u^2 + 3u - 1", "(u - sin u)/u^3", "1/sqrt(u)"})
            QVERIFY2(!Survey(programOfU(formula), {0, 1}).pole(), formula);
    }

    void aTailIsJudgedOnlyByEvidence() {
        using Trend = TailLaw::Trend;
        for (const auto& [formula, trend] : {std::pair("sin(u)/u^0.01", Trend::Falls),
                                             {"exp(i u)/log(u)", Trend::Falls},
                                             {"exp(-u^2)", Trend::Falls},
                                             {"sin(u)", Trend::Level},
                                             {"exp(i u) (1 + u^-0.1)", Trend::Level},
                                             {"u^0.1", Trend::Rises},
                                             {"1 + 1/log(u)", Trend::NotKnown}})
            QVERIFY2(judgeTail(programOfU(formula, true), distancesFrom(4, 1000), 0).trend == trend, formula);
    }
};

QTEST_GUILESS_MAIN(SurveyTest)
#include "survey_test.moc"
