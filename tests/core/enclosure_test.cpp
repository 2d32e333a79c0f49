#include "core/reading/read.h"
#include "core/term/enclosure.h"
#include "core/term/program.h"
#include "tests/support/checks.h"

using namespace trapeze;
using namespace trapeze::test;

namespace {

constexpr long enclosureBits = 128;

Term functionOfW(const std::string& formula) {
    return readFormula(formula, {{"w", Term::variable()}});
}

Ball boxAt(const Region& box) {
    return ballOver(box, enclosureBits);
}

bool holds(const Ball& ball, const Wide& value) {
    return (ball - Ball(value, enclosureBits)).widened(value * 1e-13).containsZero();
}

} // namespace

class EnclosureTest : public QObject {
    Q_OBJECT

private slots:
    void holdsEveryValueOnTheBall() {
        Random random(5);
        int finite = 0;
        for (const char* formula :
             {"exp(w^2)/(w - 1)", "log(w) sqrt(1 - w^2)", "1/cosh(30 w)", "abs(w) + conj(w)",
              "step(w) + floor(3 w)", "asin(w)", "gamma(w)", "besselk(1/3, w)"}) {
            Enclosure f(functionOfW(formula), enclosureBits);
            const Program values(functionOfW(formula));
            for (int round = 0; round < 40; ++round) {
                const Complex corner(random.uniform(-3, 2), random.uniform(-1, 0.5));
                const double side = random.logUniform(1e-3, 1);
                const Ball ball =
                    f(boxAt({corner.real(), corner.real() + side, corner.imag(), corner.imag() + side}));
                finite += ball.isFinite() ? 1 : 0;
                QVERIFY2(holds(ball, values.at(corner +
                                               side * Complex(random.uniform(0, 1), random.uniform(0, 1)))),
                         formula);
            }
        }
        QVERIFY(finite > 250);
    }

    void knowsWhereItIsAnalytic() {
        const Region acrossTheCut{-2, -1, -0.1, 0.1};
        for (const auto& [formula, analytic] : {std::pair("exp(w)/w", true),
                                                {"sqrt(-w)", true},
                                                {"step(w)", true},
                                                {"sqrt(w)", false},
                                                {"1/(w + 1.5)", false},
                                                {"abs(w)", false},
                                                {"floor(2 w)", false},
                                                {"step(w + 1.5)", false},
                                                {"polygamma(1/2, w/4)", false}}) {
            Enclosure f(functionOfW(formula), enclosureBits);
            f(boxAt(acrossTheCut));
            QVERIFY2(f.isAnalytic() == analytic, formula);
        }
    }

    void rulesOutZerosThatItsBallWouldHold() {
        Enclosure f(functionOfW("1 + cosh(w)"), enclosureBits);
        QVERIFY(f(boxAt({5, 50, -9, 9})).containsZero());
        QVERIFY(!f.mayVanishOn(boxAt({5, 50, -9, 9})));
        QVERIFY(f.mayVanishOn(boxAt({-0.1, 0.1, 3, 3.2})));
    }

    void continuesFromTheRealAxis() {
        const Ball round = boxAt({-2.01, -1.99, -0.01, 0.01});
        QVERIFY(
            holds(Enclosure(functionOfW("abs(w)"), enclosureBits).continued(round), Wide::from({2, -0.01})));
        const Ball root = Enclosure(functionOfW("sqrt(w)"), enclosureBits).continued(round);
        QVERIFY(holds(root, Wide::from(Complex(0, 1) * std::sqrt(Complex(2, 0.01)))) && !root.containsZero());
        QVERIFY(!Enclosure(functionOfW("abs(w + 2)"), enclosureBits).continued(round).isFinite());
    }

    void takesNoSideOfAJumpThatItStraddles() {
        const Ball value = Enclosure(functionOfW("w sign(sin(pi))"), enclosureBits)(boxAt({1, 1, 0, 0}));
        QVERIFY(holds(value, Wide::from(1)) && holds(value, Wide::from(-1)));
    }
};

QTEST_GUILESS_MAIN(EnclosureTest)
#include "enclosure_test.moc"
