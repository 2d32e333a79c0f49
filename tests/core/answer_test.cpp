#include "core/diagnosis/diagnosis.h"
#include "core/precise/wording.h"
#include "core/report/answer.h"
#include "core/report/digit_table.h"
#include "core/shaping/improve.h"
#include "tests/support/checks.h"
#include "tests/support/random.h"

using namespace trapeze;
using namespace trapeze::test;

class AnswerTest : public QObject {
    Q_OBJECT

private slots:
    void statesTheIntegralInOrdinaryNotation() {
        const auto line = [](const Scene& scene) {
            return asQString(toPlainText(answerOf(study(scene), 7))).section('\n', 0, 0);
        };
        VERIFY_CONTAINS(line(between("t^2", "0", "1")),
                        "∫ from 0 to 1 of t^2 dt = 0.3333333 (proved, uncertainty ");
        QCOMPARE(line(builtIn("K", "", "0", "1000")),
                 "K_ν(z) = ∫ from 0 to ∞ of cosh(ν t) exp(-z cosh(t)) dt = 2.011517e-436 (from Arb), for "
                 "ν = 0, z = 1000");
        VERIFY_CONTAINS(line(typed("1/t", "exp(i u)", "2 pi, 0")), "∮ round C of 1/t dt = -6.283185i (");
        VERIFY_CONTAINS(line(between("exp t", "0", "1 - i")), "= 0.468694 - 2.287355i (");
        VERIFY_CONTAINS(line(between("t^2", "0", "30")), "= 9000.000 (");
        VERIFY_CONTAINS(line(between("t exp(-t^2)", "-inf", "inf")), "= 0 (proved)");
        VERIFY_CONTAINS(line(between("1/t", "0", "1")), "= ? (the integral diverges)");
        VERIFY_CONTAINS(line(builtIn("K", "", "0", "-1")),
                        "K_ν(z) = 0.421024 - 3.977463i (from Arb; the paper's integral does not hold here)");
    }

    void showsOnlyTheDigitsThatAreKnown() {
        for (const auto& [scene, truth] : std::vector<std::pair<Scene, double>>{
                 {between("sin(t)/t", "0", "inf"), pi / 2},
                 {between("cos(t)/(1 + t^2)", "0", "inf"), pi / 2 / std::exp(1.0)},
                 {between("log t", "0", "2"), 2 * std::log(2.0) - 2}}) {
            const QString value = asQString(answerOf(study(scene)).value).remove(' ').replace("−", "-");
            if (value != "?")
                VERIFY_AT_MOST(std::abs(value.toDouble() - truth),
                               std::pow(10.0, -value.section('.', 1).size()));
        }
    }

    void boldDigitsAgreeWithTheReferenceAsShown() {
        Random random(3);
        std::size_t bold = 0;
        for (int round = 0; round < 60; ++round) {
            const std::string z = formulaText(random.logUniform(0.1, 10), 3);
            const DigitTable table = digitTable(study(round == 0       ? builtIn("K")
                                                      : round % 2 == 0 ? builtIn("H1", "kinked", "0", z)
                                                                       : between("t^2", "0", z)));
            for (const DigitTable::Line& line : table.lines) {
                for (const auto part : {&DigitTable::Line::re, &DigitTable::Line::im}) {
                    const GroupedDigits& digits = line.*part;
                    QCOMPARE(digits.text.substr(0, digits.correct),
                             (table.reference.value().*part).text.substr(0, digits.correct));
                    bold += digits.correct;
                }
            }
        }
        QVERIFY(bold > 1000);
    }

    void pointsAreOneCountEverywhere() {
        Scene precise = builtIn("K");
        precise.method.digits = 60;
        for (Scene scene : {builtIn("Y", "kinked"), typed("1/t", "1; i; -1; -i; 1"), precise}) {
            scene.method.invH = "8";
            const Study result = study(scene);
            QCOMPARE(result.plot.mesh.back().count, result.current.points);
            QCOMPARE(result.plot.points, result.current.points);
            QCOMPARE(digitTable(result).lines[3].points, std::to_string(result.current.points));
            QVERIFY(answerOf(result).cost.starts_with(pointsProse(result.current.points)));
        }

        Scene scene = builtIn("H1", "", "1", "0.1");
        const Improvement better = improve(readScene(scene));
        scene.method = better.method;
        const Study result = study(scene);
        QCOMPARE(result.current.points, better.after.value().points);
        QCOMPARE(result.trace.needed.value().points, better.after->points);
        QCOMPARE(result.pins.at(0).needed.value().points, better.before.value().points);

        const QRegularExpressionMatch said = QRegularExpression(R"(1/h = ([\d.]+), with (\d+) points)")
                                                 .match(asQString(diagnose(result).summary));
        QCOMPARE(sumOf(scene, said.captured(1).toDouble()).points, said.captured(2).toULongLong());
    }
};

QTEST_GUILESS_MAIN(AnswerTest)
#include "answer_test.moc"
