#include "core/diagnosis/diagnosis.h"
#include "core/report/answer.h"
#include "tests/support/checks.h"

#include <QTest>

using namespace trapeze;
using namespace trapeze::test;

class PrincipalValueTest : public QObject {
    Q_OBJECT

private slots:
    void matchesClosedForms() {
        for (const auto& [text, expected] : std::vector<std::pair<std::string, Complex>>{
                 {"PV ∫_{-1}^2 dx/x", std::log(2)},
                 {"PV ∫_0^2 dx/ln(x)", 1.0451637801174927848}, // li(2)
                 {"PV ∫_0^∞ x^(-1/4)/(1 - x) dx", -pi},
                 {"PV ∫_{-1}^2 |x|/(x - 1) dx", 1 + std::log(2)},
                 {"PV ∫_0^10 tan x dx", -std::log(-std::cos(10))},
                 {"PV ∮_{|z|=1} dz/(z - 1)", {0, pi}},
                 // A faint pole beside the route must stay on its own side.
                 {"PV ∫_{-1}^2 (1/x + 1e-6/(x - 0.5 - 0.01i)) dx",
                  std::log(2) + 1e-6 * (std::log(Complex(1.5, -0.01)) - std::log(Complex(-1.5, -0.01)))}}) {
            const Study result = study(pasted(text));
            QVERIFY2(relativeError(result.reference.value().rounded(), expected) < 1e-12, text.c_str());
            VERIFY_CONTAINS(toPlainText(answerOf(result)), "PV");
        }
    }

    void convergesExponentiallyOnTheWholeLine() {
        Scene scene = pasted("PV ∫_{-∞}^∞ e^{-x^2}/(x - 1) dx");
        scene.method.invH = "16";
        const Study result = study(scene);
        constexpr double dawsonAtOne = 0.53807950691276841914; // Dawson's integral
        VERIFY_AT_MOST(relativeError(result.sum.value, -2 * std::sqrt(pi) * dawsonAtOne), 1e-14);
        QVERIFY(diagnose(result).confirmed);
    }

    void isRefusedWhereItDoesNotExist() {
        for (const char* text : {"PV ∫_{-1}^2 dx/x^2", "PV ∫_0^1 dx/x", "PV ∫_{-1}^2 dx/|x|"}) {
            const Study result = study(pasted(text));
            QVERIFY2(!result.sum.exists(), text);
            VERIFY_CONTAINS(result.trouble.at(0), "no principal value");
        }
    }
};

QTEST_GUILESS_MAIN(PrincipalValueTest)
#include "principal_value_test.moc"
