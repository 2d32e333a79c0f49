#include "core/diagnosis/diagnosis.h"
#include "core/files/scene_file.h"
#include "core/limits.h"
#include "core/posing/posing.h"
#include "core/posing/sweep.h"
#include "core/reading/read.h"
#include "core/report/answer.h"
#include "tests/support/checks.h"
#include "tests/support/program.h"

#include <QRegularExpression>
#include <QTest>

using namespace trapeze;
using namespace trapeze::test;

namespace {

std::string refusalOf(const std::string& text) {
    try {
        pasted(text);
    } catch (const InputError& error) {
        return text.substr(error.span().begin, error.span().end - error.span().begin) + ": " + error.what();
    }
    return "accepted";
}

} // namespace

class PosingTest : public QObject {
    Q_OBJECT

private slots:
    void readsEachLineOfTheManual() {
        const QString page = readFile(sourcePath("resources/docs/formulas.md"));
        const QRegularExpression row(R"(\n\| [^|`]+ \| `([^`]+)` \| `([^`]+)` \|(?=\n))");
        int rows = 0;
        for (const QRegularExpressionMatch& match : row.globalMatch(page)) {
            const std::string text = match.captured(1).replace("\\|", "|").toStdString();
            const Complex expected = readConstant(match.captured(2).toStdString()).number();
            QVERIFY2(relativeError(study(pasted(text)).reference.value().rounded(), expected) < 1e-12,
                     text.c_str());
            ++rows;
        }
        QCOMPARE(rows, 13);
    }

    void readsTheHabitsOfEachNotation() {
        for (const auto& [text, expected] : std::vector<std::pair<std::string, Complex>>{
                 {R"(\int_0^\infty dx\, \frac{x}{e^x-1})", pi * pi / 6},
                 {R"(I = \int_0^{\pi/2} \ln(\sin x)\,dx = -\frac{\pi}{2}\ln 2)", -pi / 2 * std::log(2)},
                 {R"(\int_0^1 x^{a-1}(1-x)^{b-1}dx, a=2, b=3)", 1.0 / 12},
                 {R"(\int_0^\infty e^{-E/T} dE, T = 2)", 2},
                 {R"(\int_{c-i\infty}^{c+i\infty} \Gamma(s) ds, c=1)", {0, 2 * pi / std::exp(1)}},
                 {R"(\int_0^3 \lfloor u \rfloor du)", 3},
                 {R"(\int_0^\infty K_0(x)^2 dx)", pi * pi / 4},
                 {"integrate x^2 from x=0 to 3", 9},
                 {"quad(lambda x: 1, 0, 3, weight='cauchy', wvar=1)", std::log(2)},
                 {R"(NIntegrate[1/(x - 1), {x, 0, 3}, Method -> "PrincipalValue"])", std::log(2)},
                 {"quadgk(@(z) 1./(2*z-1), 1+1i, 1+1i, 'Waypoints', [-1+1i, -1-1i, 1-1i])", {0, pi}},
                 {"integral(@(x) x.^2.*exp(-x), 0, Inf, 'RelTol', 1e-8)", 2}})
            QVERIFY2(relativeError(study(pasted(text)).reference.value().rounded(), expected) < 1e-12,
                     text.c_str());
    }

    void findsTheVariable() {
        for (const auto& [text, variable] : {std::pair("exp(-z cosh t)", "t"),
                                             {"x^s", "x"},
                                             {"z^2", "z"},
                                             {"cos(nu θ) z", "theta"},
                                             {"c y^nu", "y"},
                                             {"x t dx", "x"},
                                             {"lambda k: k*t", "k"},
                                             {"EXP(-Z*T)", "t"},
                                             {"2", "t"}})
            QCOMPARE(readPosing(text).variable, variable);
        QCOMPARE(readPosing("z^2", {.valued = {"z"}}).variable, "t");
        QCOMPARE(readPosing("a y", {.valued = {"a"}}).variable, "y");
        QCOMPARE(readPosing("exp(-t/T)").parameters, std::vector<std::string>{"T"});
    }

    void aChosenVariableStaysThroughEdits() {
        Scene scene = pasted(R"(\int_0^1 x y dy)");
        pose(scene, "x y^2");
        QCOMPARE(scene.problem.variable, "y");
        chooseVariable(scene, "x");
        QCOMPARE(valueOf(scene, "y"), 1.0);
        QVERIFY(!scene.problem.parameters.contains("x"));
    }

    void namesWhatItCannotDoAndWhere() {
        for (const auto& [text, refusal] : std::vector<std::pair<std::string, QString>>{
                 {R"(\int_0^1 cso(x) dx)", "cso: “cso” is not a known function; did you mean cos?"},
                 {R"(\int_0^1 Ei(x) dx)", "Ei: “Ei” is not a known function"},
                 {R"(\iint x y dx dy)", R"(\iint: this is more than one integral)"},
                 {"Integrate[x y, {x, 0, 1}, {y, 0, 1}]", "{y, 0, 1}: this is a multiple integral"},
                 {R"(\int x dx)", R"(\int: the limits are missing)"},
                 {R"(\int_0^1 1/2x dx)", "1/2x: “1/2x” is ambiguous"},
                 {R"(\sum_n x^n)", R"(\sum: Trapeze does not know the command)"},
                 {R"(\int_0^x x dx)", "x is the variable of integration"},
                 {"a y^2", "the variable could be a or y"}})
            VERIFY_CONTAINS(refusalOf(text), refusal);
    }

    void limitsOnSizeHoldInEveryNotation() {
        const auto times = [](const QString& part, int count) { return part.repeated(count).toStdString(); };
        for (const std::string& text :
             {R"(\int_0^1 )" + times(R"(\frac{1}{)", 200) + "x" + times("}", 200) + "dx",
              R"(\int_0^)" + times("{", 200) + "1" + times("}", 200) + " x dx",
              "quad(lambda x: " + times("(", 200) + "x" + times(")", 200) + ", 0, 1)",
              times("J_", 1) + times("{J_", 150) + "0" + times("(x)}", 150) + "(x)",
              times("⌊", 200) + "x" + times("⌋", 200)})
            VERIFY_CONTAINS(refusalOf(text), "nested more than 100 deep");
        VERIFY_CONTAINS(refusalOf("∫_0^1 " + times("x + ", 2000) + "1 dx"), "at most 8000");
        std::string many = "x";
        for (std::size_t k = 0; k < limits::parameters; ++k)
            many += " + a" + std::to_string(k);
        VERIFY_CONTAINS(refusalOf(many), "at most 32 parameters");
    }

    void parametersWorkInFilesPinsAndSweeps() {
        Scene scene = pasted(R"(A \int_0^\infty e^{-\omega_0 x} dx, \omega_0 = 20, A = 3)");
        scene.method.pins = {{Contour::Kind::Formula, "exp(u - exp(-u))/omega_0"}};
        QCOMPARE(parseScene(sceneText(scene)), scene);
        QCOMPARE(readScene(scene).slider("omega_0")->parameter.range.high, 40);
        const Study last = study(framesOf(scene, {"ω₀", "1", "6", 2}).back());
        VERIFY_AT_MOST(relativeError(last.reference->rounded(), 0.5), 1e-14);
        QVERIFY(last.pins.at(0).needed);
    }

    void zIsAParameterInVersion1Only() {
        const auto variableIn = [](const std::string& version) {
            return parseScene(R"({"format": "trapeze-scene", "integrand": "z^2", "version": )" + version +
                              "}")
                .problem.variable;
        };
        QCOMPARE(variableIn("1"), "t");
        QCOMPARE(variableIn("2"), "z");
    }

    void sentencesUseTheVariable() {
        const Study result = study(pasted("∫_0^1 |ω - 1/3| dω"));
        VERIFY_CONTAINS(toPlainText(answerOf(result)), "dω");
        VERIFY_CONTAINS(diagnose(result).findings.at(0).headline, "ω = ");
    }
};

QTEST_GUILESS_MAIN(PosingTest)
#include "posing_test.moc"
