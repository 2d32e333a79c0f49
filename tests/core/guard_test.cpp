#include "core/plane/guard.h"
#include "core/precise/wording.h"
#include "core/reading/read.h"
#include "core/study/integration.h"
#include "tests/support/checks.h"

using namespace trapeze;
using namespace trapeze::test;

namespace {

using Kind = Passage::Kind;

/// A path, or a formula in u over `range`.
std::vector<Piece> piecesOf(const std::string& contour, const std::string& range = "") {
    return contour.empty() ? std::vector<Piece>()
                           : readProblem(typed("1", contour, range).problem).route.geometry.pieces;
}

Term functionOfT(const std::string& formula) {
    return readFormula(formula, {{"t", Term::variable()}});
}

Passage passageOf(const std::string& f, const std::string& before, const std::string& after) {
    return guard(functionOfT(f), piecesOf(before), piecesOf(after), {}, {.allPoles = true});
}

/// Two contours, a function that may pass from one to the other, and the region between them.
struct Move {
    const char* f;
    const char* before;
    const char* after;
    Complex (*inside)(double, double); ///< for two shares between 0 and 1
};

const std::array<Move, 5> moves = {{
    {"exp(t)", "-1; 2", "-1; -1 + i; 2 + i; 2", [](double a, double b) { return Complex(3 * a - 1, b); }},
    {"exp(-t^2)", "u", "u - 2i", [](double a, double b) { return Complex(8 * a - 4, -2 * b); }},
    {"1/t", "1; arc(0); 1", "3; arc(0); 3",
     [](double a, double b) { return std::polar(1 + 2 * b, 2 * pi * a); }},
    {"exp(i t)/t", "1; inf", "1; 1 + i inf",
     [](double a, double b) { return Complex(std::pow(1e6, a), 20 * b); }},
    {"1/sqrt(t)", "0; 1", "0; arc(1/2, cw); 1",
     [](double a, double b) { return 0.5 + std::polar((1 - b) / 2, pi * a); }},
}};

} // namespace

class GuardTest : public QObject {
    Q_OBJECT

private slots:
    void saysWhatLiesBetween_data() {
        QTest::addColumn<QString>("f");
        QTest::addColumn<QString>("before");
        QTest::addColumn<QString>("after");
        QTest::addColumn<int>("kind");
        const auto row = [](const char* f, const char* before, const char* after, Kind kind) {
            QTest::addRow("%s: %s to %s", f, before, after) << f << before << after << static_cast<int>(kind);
        };
        row("1/(t - i)", "-1; 1", "-1; i/2; 1", Kind::Clear);
        row("1/(t - i)", "-1; 1", "-1; 2i; 1", Kind::Poles);
        row("sin(t - i)/(t - i)", "-1; 1", "-1; 2i; 1", Kind::Clear);
        row("(t - i)^2.5 + 1", "-1; 1", "-1; 2i; 1", Kind::BranchPoint);
        row("gamma(t)", "1/2 - i; 1/2 + i", "1/2 - i; 9; 1/2 + i", Kind::Clear);
        row("gamma(t)", "1/2 - i; 1/2 + i", "1/2 - i; -1/2; 1/2 + i", Kind::Poles);
        row("1/(2 + cos t)", "0; 2 pi", "i; 2 pi + i", Kind::Clear);
        row("1/(2 + cos t)", "0; 2 pi", "2i; 2 pi + 2i", Kind::Poles);
        row("t", "0; 1", "0; 2", Kind::Apart);
        row("exp(-t^4)", "0; inf", "0; inf exp(i/4)", Kind::Clear);
        row("exp(-t^4)", "0; inf", "0; i inf", Kind::Apart);
        row("exp(-t^2)", "", "u", Kind::Apart);
        row("exp(-(t - 5)^2)", "0; inf", "0; i; i - inf", Kind::Apart);
        row("exp(t)/(t^2 + 100)", "", "-inf - i; 1 - i; 1 + i; -inf + i", Kind::Clear);
        row("conj t", "-1; 1", "-1; i; 1", Kind::NotAnalytic);
        row("step(t)", "-1; 1", "-1; i; 1", Kind::Cut);
        row("asin t", "-1/2; 1/2", "-1/2; i; 1/2", Kind::Clear);
        row("1/sqrt(1 - t^2)", "-1; 1", "tanh(sinh u)", Kind::Clear);
        row("1/sqrt(1 - t^2)", "-1; 1", "-1; -i; 1", Kind::Clear);
        row("exp(t)", "", "1; arc(0); 1", Kind::Clear);

        // A route on a cut may leave it only for the side whose values it takes.
        row("log t", "-2; -1", "-2; -3/2 + i; -1", Kind::Clear);
        row("log t", "-2; -1", "-2; -3/2 - i; -1", Kind::Cut);
        row("sqrt(t - 1) sqrt(t + 1)", "-1; 1", "-1; i; 1", Kind::Clear);
        row("sqrt(t - 1) sqrt(t + 1)", "-1; 1", "-1; -i; 1", Kind::Cut);
        row("sqrt(t - 1) sqrt(t + 1)", "-1; i; 1", "-1; -i; 1", Kind::Cut);
        row("exp(-i t)/sqrt(1 - t^2)", "2; inf", "2; 2 - i inf", Kind::Clear);
        row("exp(i t)/sqrt(1 - t^2)", "2; inf", "2; 2 + i inf", Kind::Cut);

        // Left of −1 the two cuts cancel.
        row("sqrt(t - 1) sqrt(t + 1)", "-2 - i; -2 + i", "-2 - i; -3; -2 + i", Kind::Clear);
        row("1 + 1e-30 sqrt(t)", "-2 - i; -2 + i", "-2 - i; -3; -2 + i", Kind::Cut);
        row("polygamma(1, t)", "-1/2 - i; -1/2 + i", "-1/2 - i; -1/4; -1/2 + i", Kind::Clear);
        row("polygamma(1/2, t)", "-1/2 - i; -1/2 + i", "-1/2 - i; -1/4; -1/2 + i", Kind::Cut);

        // The poles of tanh t² lie along a diagonal, and matter only until the wave has died.
        row("exp(i t) tanh(t^2)/t", "2; inf", "2; 2 + i inf", Kind::Poles);
        row("exp(i t) tanh(t^2)/t", "200; inf", "200; 200 + i inf", Kind::Clear);

        // A tail that never dies is followed beyond the farthest scale of a denominator.
        row("exp(i t)/(t - 1e14 - 20i)", "1; inf", "1; 1 + i inf", Kind::Poles);
        row("exp(i t) sign(t - 1e16)/sqrt(t)", "1; inf", "1; 1 + i inf", Kind::Cut);
    }

    void saysWhatLiesBetween() {
        QFETCH(QString, f);
        QFETCH(QString, before);
        QFETCH(QString, after);
        QFETCH(int, kind);
        const Passage passage = guard(functionOfT(f.toStdString()), piecesOf(before.toStdString()),
                                      piecesOf(after.toStdString()));
        QCOMPARE(static_cast<int>(passage.kind), kind);
    }

    void givesEachPoleItsWindingAndResidue() {
        const Passage passage = passageOf("exp(t)/t^2 + 1e-40/(t - i/2) + 1/(t - 3)", "", "1; arc(0, cw); 1");
        QCOMPARE(passage.poles.size(), 2U);
        for (const auto& [pole, winding] : passage.poles) {
            QCOMPARE(winding, -1);
            QCOMPARE(pole.order(), pole.at == 0.0 ? 2 : 1);
            VERIFY_AT_MOST(relativeError(pole.residue.value(), pole.at == 0.0 ? 1 : 1e-40), 1e-14);
        }
        QCOMPARE(passageOf("1/t", "-1; 1", "-1; -i; 1").poles.at(0).winding, 0.5);
    }

    void doesNotKnowWhenItsWorkRunsOut() {
        const Passage passage =
            guard(functionOfT("1/(t^2 + 4)"), piecesOf("-1; 1"), piecesOf("-1; i; 1"), {.scale = 1e-6});
        QVERIFY(!passage.isClear() && !passage.isBlocked());
    }

    void noPlantedSingularityPassesUnnoticed() {
        Random random(22);
        const std::array shapes = {"1/(t - P)",      "1/(t - P)^2", "sqrt(t - P)",
                                   "log(i (t - P))", "(t - P)^1.5", "1/expm1(t - P)"};
        for (const Move& move : moves)
            QVERIFY2(passageOf(move.f, move.before, move.after).isClear(), move.f);
        for (int round = 0; round < 150; ++round) {
            const Move& move = moves.at(random.below(moves.size()));
            const Complex place = move.inside(random.uniform(0.02, 0.98), random.logUniform(1e-9, 0.98));
            const std::string f =
                "(" + std::string(move.f) + ") * (1 + " + formulaText(random.logUniform(1e-30, 1e3), 2) +
                " * " +
                replaceAll(shapes.at(random.below(shapes.size())), "P", "(" + formulaText(place, 17) + ")") +
                ")";
            const Passage passage = guard(functionOfT(f), piecesOf(move.before), piecesOf(move.after));
            QVERIFY2(passage.isBlocked(), f.c_str());
        }
    }

    void noFittedContourPassesAPlantedPole() {
        Random random(23);
        for (int round = 0; round < 12; ++round) {
            const std::string pole =
                "(" + formulaText({random.logUniform(1, 200), random.logUniform(1e-6, 8)}, 3) + ")";
            const std::string strength = formulaText(random.logUniform(1e-9, 1), 2);
            const std::string text =
                "exp(i x) (1/(1 + x^2) + " + strength + "/(x - " + pole + ")) from -inf to inf";
            const Integration result = integrate(readScene(pasted(text)));
            QVERIFY2(result.status == Integration::Status::Ok, text.c_str());
            VERIFY_AT_MOST(
                relativeError(
                    result.value->toWide(),
                    readConstant("pi/e + 2 pi i * " + strength + " * exp(i * " + pole + ")").value()),
                2e-13);
        }
    }
};

QTEST_GUILESS_MAIN(GuardTest)
#include "guard_test.moc"
