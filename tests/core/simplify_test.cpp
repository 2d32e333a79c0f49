#include "core/formula/compose.h"
#include "core/reading/read.h"
#include "core/term/ball_program.h"
#include "tests/support/checks.h"
#include "tests/support/random.h"

using namespace trapeze;
using namespace trapeze::test;

namespace {

Expr randomFormula(Random& random, int depth) {
    const std::vector<Expr> leaves = {numeral(0),
                                      numeral(1),
                                      numeral(-1),
                                      numeral(2),
                                      numeral(3),
                                      numeral(0.25, 3),
                                      numeral(0.1234567, 7),
                                      numeral(1e-9, 1),
                                      numeral({-0.5, 2}, 2),
                                      symbols::i,
                                      symbols::pi,
                                      symbols::u,
                                      symbols::u};
    if (depth == 0)
        return leaves[random.below(leaves.size())];
    const Expr a = randomFormula(random, depth - 1);
    const Expr b = randomFormula(random, static_cast<int>(random.below(static_cast<std::size_t>(depth))));
    const std::vector<Expr> results = {a + b, a - b, a * b, b * a, a / b, -a, tanh(b), pow(b, numeral(2))};
    return results[random.below(results.size())];
}

} // namespace

class SimplifyTest : public QObject {
    Q_OBJECT

private slots:
    void writesAsAPersonWould() {
        for (const auto& [given, wanted] : std::vector<std::pair<std::string, std::string>>{
                 {"-1 + (1 - (-1)) (1 + tanh u)/2", "tanh(u)"},
                 {"0 + 1 u + 0 sinh u + (-0.5) i tanh(1 u)", "u - 0.5i tanh(u)"},
                 {"(0) + (pi - (0)) u/2", "pi/2 * u"},
                 {"-2 + u", "u - 2"},
                 {"0.3 - 0.1", "0.2"},
                 {"1/3 + 1/6", "1/2"},
                 {"exp(0) i i u - -u/4", "-3u/4"},
                 {"u + 1/(2i)", "u - i/2"}})
            QCOMPARE(asQString(print(simplified(parse(given, {"u"})))), asQString(wanted));
    }

    void keepsTheValueThroughPrintingAndReading() {
        Random random(4);
        const Bindings at = {{"u", Term(Complex(0.37, 0.21))}};
        int compared = 0;
        for (int round = 0; round < 3000; ++round) {
            const Expr formula = randomFormula(random, 4);
            const Ball exact = constantAsBall(lower(formula, at), 200);
            if (!exact.isFinite() || !lower(formula, at).value().isFinite())
                continue;
            const std::string text = print(simplified(formula));
            const Wide miss = (constantAsBall(readFormula(text, at), 200) - exact).toWide();
            QVERIFY2(sizeRatio(miss, exact.toWide().abs() + Wide::from(1)) < 1e-30,
                     (print(formula) + " became " + text).c_str());
            ++compared;
        }
        QVERIFY(compared > 2500);
    }
};

QTEST_GUILESS_MAIN(SimplifyTest)
#include "simplify_test.moc"
