#include "tests/support/checks.h"
#include "tests/support/program.h"

#include <QJsonDocument>
#include <QJsonObject>
#include <QTemporaryDir>
#include <QTest>

using namespace trapeze;
using namespace trapeze::test;

class FlagsTest : public QObject {
    Q_OBJECT

private slots:
    void nameTheVariableAndTheParameters() {
        for (const auto& [flags, variable, expected] : std::vector<std::tuple<QStringList, QString, double>>{
                 {{"--integrand", "exp(-k t)", "--variable", "k", "--let", "t=4", "--from", "0", "--to",
                   "inf"},
                  "k",
                  0.25},
                 {{"--let", "α=2", "--let", "b=3", "--integrand", "∫_0^b alpha y dy"}, "y", 9},
                 {{"--integrand", "z^2", "--range", "0,3"}, "z", 9},
                 {{"--integrand", "z^2", "--z", "2", "--range", "0,3"}, "t", 12},
                 {{"--integrand", R"(\frac{1}{2\pi i}\oint_C dw/w)", "--contour", "exp(i θ)", "--range",
                   "0, 2pi"},
                  "w",
                  1},
                 {{"--integrand", "1/x", "--from", "-1", "--to", "e", "--principal-value"}, "x", 1}}) {
            const Outcome outcome = runProgram(QStringList{"report", "--format", "json"} + flags);
            QCOMPARE(outcome.err, "");
            QCOMPARE(outcome.json()["variable"].toString(), variable);
            VERIFY_AT_MOST(
                relativeError(fromDecimals(outcome.json()["reference"].toObject()["re"].toString()),
                              expected),
                1e-13);
        }
    }

    void theEffortGoesIntoTheSceneAndOverridesIt() {
        const QTemporaryDir folder;
        const QString path = folder.filePath("scene.json");
        const auto effortAfter = [&path](const QStringList& flags) {
            runProgram(QStringList{"integrate", "--out", path} + flags);
            return QJsonDocument::fromJson(readFile(path))["effort"].toDouble();
        };
        QCOMPARE(effortAfter({"x dx from 0 to 1", "--effort", "4"}), 4.0);
        QCOMPARE(effortAfter({path}), 4.0);
        QCOMPARE(effortAfter({path, "--effort", "1/2"}), 0.5);
    }

    void refuseWhatIsMissingOrSaidTwice() {
        for (const auto& [flags, message] : std::vector<std::pair<QStringList, QString>>{
                 {{"--integrand", "exp(-a x^2)"},
                  "column 6: “a” has no value here; give it one with --let a=VALUE"},
                 {{"--integrand", "exp(-t/T)"}, "--let T=VALUE"},
                 {{"--integrand", "x", "--from", "0", "--to", "b"}, "--let b=VALUE"},
                 {{"--integrand", "∫_0^1 x dx", "--to", "2"}, "limits of its own"},
                 {{"--integrand", "x dx", "--variable", "y"}, "over x, not over y"},
                 {{"--integrand", "z dz", "--z", "2"}, "takes no value"},
                 {{"--effort", "0"}, "--effort: the effort must lie between 0.001 and 10000"},
                 {{"--integrand", "x", "--let", "pi=3"}, "a meaning of its own"},
                 {{"--integrand", "a x", "--let", "a"}, "NAME=VALUE"},
                 {{"--integrand", "a x", "--let", "a=1+"}, "--let a: something is missing"}}) {
            const Outcome outcome = runProgram(QStringList{"report"} + flags);
            QCOMPARE(outcome.status, 2);
            VERIFY_CONTAINS(outcome.err, message);
        }
    }

    void noneIsIgnoredInSilence() {
        for (const auto& [arguments, flag] : std::vector<std::pair<QStringList, QString>>{
                 {{"eval", "zeta", "--z", "3", "--nu", "2"}, "--nu"},
                 {{"eval", "--input", "-", "--format", "json"}, "--format"},
                 {{"--z", "2", "eval", "--input", "-"}, "--z"},
                 {{"--digits", "30", "eval", "K", "--z", "1"}, "--digits"},
                 {{"--integral", "K", "list"}, "--integral"},
                 {{"--lesson", "1", "report"}, "--lesson"},
                 {{"report", "--integral", "gamma", "--nu", "2"}, "--nu"},
                 {{"report", "--integral", "I", "--contour", "periodic", "--c", "1"}, "--c"},
                 {{"report", "--integral", "K", "--rounding", "0.5"}, "--rounding"},
                 {{"report", "--integral", "K", "--variable", "x"}, "--variable"},
                 {{"report", "--integrand", "exp(-x^2)", "--let", "a=1"}, "--let a"},
                 {{"report", "--z", "1", "--z", "2"}, "the earlier --z"}}) {
            const Outcome outcome = runProgram(arguments, "function,nu,z\nK,0,1\n");
            QCOMPARE(outcome.status, 0);
            QVERIFY(!outcome.out.isEmpty());
            VERIFY_CONTAINS(outcome.err, flag + " is ignored");
        }
    }

    void wholeValuesPrintExactly() {
        VERIFY_CONTAINS(runProgram({"eval", "gamma", "--z", "5"}).out, "2.4000000000000000e1\n");
        VERIFY_CONTAINS(runProgram({"report", "--integral", "gamma", "--z", "5"}).out, " = 24 (");
    }

    void integrateTakesTheIntegralAsItsArgument() {
        const QJsonObject sinc =
            runProgram({"integrate", R"(\int_0^\infty \frac{\sin x}{x}\,dx)", "--format", "json"}).json();
        QCOMPARE(sinc["status"].toString(), "ok");
        VERIFY_AT_MOST(relativeError(fromDecimals(sinc["re"].toString()), pi / 2),
                       sinc["error_estimate"].toDouble() + epsilon);
        QVERIFY(sinc["evaluations"].toInt() > sinc["points"].toInt());
        const Outcome divergent =
            runProgram({"integrate", "1/x", "--from", "0", "--to", "1", "--format", "json"});
        QCOMPARE(divergent.status, 0);
        QVERIFY(divergent.json()["status"] == "divergent" && divergent.json()["re"].isNull());
        VERIFY_CONTAINS(runProgram({"integrate", "4/(1 + x^2) from 0 to 1", "--digits", "30"}).out,
                        "3.1415926535897932384626433832");
        QCOMPARE(runProgram({"report", "--integrand", "1/(1 + x^2)", "--contour", "auto", "--format", "json"})
                     .json()["confirmed"],
                 true);
    }
};

QTEST_GUILESS_MAIN(FlagsTest)
#include "flags_test.moc"
