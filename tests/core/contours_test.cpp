#include "core/precise/wording.h"
#include "core/study/verdict.h"
#include "tests/support/checks.h"

#include "core/catalogue/paper.h"
#include "core/shaping/improve.h"
#include "core/shaping/outline.h"

using namespace trapeze;
using namespace trapeze::test;

namespace {

const double rootPi = std::sqrt(pi);

Scene rounded(Scene scene, double amount) {
    scene.method.contour.rounding = amount;
    return scene;
}

} // namespace

class ContoursTest : public QObject {
    Q_OBJECT

private slots:
    void typedIntegralsMatchClosedForms_data() {
        QTest::addColumn<Scene>("scene");
        QTest::addColumn<double>("invH");
        QTest::addColumn<Complex>("expected");
        const auto row = [](const char* name, const Scene& scene, double invH, Complex expected) {
            QTest::newRow(name) << scene << invH << expected;
        };
        const std::string tanhSinh = "tanh(pi/2 sinh u)";
        row("bulk far out", typed("exp(-(t - 4000)^2)"), 4, rootPi);
        row("narrow and far out", typed("exp(-1e4 (t + 300)^2)"), 256, rootPi / 100);
        row("two bulks", typed("exp(-t^2) + exp(-(t - 500)^2)"), 4, 2 * rootPi);
        row("wide", typed("exp(-(t/1e5)^2)"), 1e-4, 1e5 * rootPi);
        row("0/0 on the mesh", typed("t/sinh t"), 4, pi * pi / 2);
        row("0/0 of second order", typed("(1 - cos t)/t^2 * exp(-t^2)"), 4,
            pi * std::erf(0.5) + 2 * rootPi * (std::exp(-0.25) - 1));
        row("closed", typed("exp(t)/t^3", "exp(i u)", "0, 2 pi"), 4, {0, pi});
        row("closed, clockwise", typed("1/t", "exp(i u)", "pi, -pi"), 2, {0, -2 * pi});
        row("both ends singular", typed("1/sqrt(1 - t^2)", tanhSinh), 8, pi);
        row("strongly singular", typed("(1 - t)^-0.95", tanhSinh), 8, 20 * std::pow(2, 0.05));
        row("logarithms", typed("log(t) log(1 - t)", "(1 + " + tanhSinh + ")/2"), 8, 2 - pi * pi / 6);
        row("logistic map", typed("1/sqrt(t (1 - t))", "1/(1 + exp(-pi sinh u))"), 8, pi);
        row("the other logistic map", typed("1/sqrt(-log t)", "exp(sinh u)/(1 + exp(sinh u))"), 8, rootPi);
        row("singular at pi/2", typed("sqrt(tan t)", "pi/4 * (1 + " + tanhSinh + ")"), 8,
            pi / std::sqrt(2.0));
        row("singular at 1, to infinity", typed("exp(-t)/sqrt(t - 1)", "1 + exp(u - exp(-u))"), 8,
            rootPi / std::exp(1.0));
        row("algebraic tails", typed("1/(1 + t^2)", "sinh(sinh u)"), 8, pi);
        row("along rays", typed("exp(i t^2)", "-inf exp(i pi/4); 0; inf exp(i pi/4)"), 4,
            std::polar(rootPi, pi / 4));
        row("rounded square", rounded(typed("1/t", "1+i; -1+i; -1-i; 1-i; 1+i"), 1), 16, {0, 2 * pi});
        row("rounded detour", rounded(typed("exp(-t^2)", "-inf; -1; i; 1; inf"), 0.7), 16, rootPi);
        row("rounded, inwards", rounded(typed("exp(-t^2)", "inf; 2; 1 + i/2; 0"), 0.7), 16, -rootPi / 2);
    }

    void typedIntegralsMatchClosedForms() {
        QFETCH(Scene, scene);
        QFETCH(double, invH);
        QFETCH(Complex, expected);
        VERIFY_AT_MOST(relativeError(sumOf(scene, invH).value, expected), 2e-14);
        const Reference reference = findReference(readProblem(scene.problem), 0, {}).reference.value();
        QCOMPARE(reference.source(), Reference::Source::Balls);
        VERIFY_AT_MOST(relativeError(reference.rounded(), expected), 1e-15);
        VERIFY_AT_MOST(reference.uncertainty, 1e-15);
    }

    void theReferenceIsRightWhereThePlainOneCrawls() {
        const std::vector<std::pair<Scene, Complex>> cases = {{typed("1/(1 + t^2)"), pi},
                                                              {typed("exp(-abs(t - 0.3))"), 2},
                                                              {typed("1/sqrt t", "u", "0, 1"), 2},
                                                              {typed("exp(-t)", "u", "0, inf"), 1},
                                                              {typed("1/t", "1; i; -1; -i; 1"), {0, 2 * pi}}};
        for (const auto& [scene, expected] : cases)
            VERIFY_AT_MOST(relativeError(study(scene).reference.value().rounded(), expected), 1e-14);
    }

    void deformingWithinTheValleysKeepsTheIntegral() {
        Random random(7);
        const auto number = [&](double low, double high) {
            return "(" + formulaText(random.uniform(low, high), 4) + ")";
        };
        for (int round = 0; round < 40; ++round) {
            const std::string wavy = number(0.5, 2) + " u + " + number(0, 1) + " sinh u + i " +
                                     number(-1, 1) + " sech u + i " + number(-1, 1) + " tanh u";
            VERIFY_AT_MOST(relativeError(sumOf(typed("exp(-t^2)", wavy), 64).value, rootPi), 1e-14);

            const std::string level = number(1, 2);
            const std::string path = "0; " + number(0.2, 1) + " + i " + number(0.3, 1.2) + "; " +
                                     number(1.2, 3) + " + i " + level + "; inf + i " + level;
            const Sum sum = sumOf(rounded(builtIn("Y", path, "1", "2"), random.uniform(0.3, 1)), 64);
            VERIFY_AT_MOST(relativeError(sum.value, arbValue(arb::besselY, 1, 2.0)), 1e-13);
        }
    }

    void roundingKeepsTheEnds() {
        for (const double amount : {0.01, 0.3, 1.0}) {
            const Scene scene = rounded(typed("t^2", "1; 2 + i; 3 - i; 3 + 2i"), amount);
            const std::vector<Complex> route = polylineOf(integralOf(scene), 0);
            VERIFY_AT_MOST(std::abs(route.front() - 1.0) + std::abs(route.back() - Complex(3, 2)), 1e-14);
        }
    }

    void roundingTurnsAppendixCExponential() {
        const auto errorAt = [](double amount, double invH) {
            return relativeError(sumOf(rounded(builtIn("Y", "kinked", "0", "1"), amount), invH).value,
                                 arbValue(arb::besselY, 0, 1.0));
        };
        VERIFY_AT_MOST(1e-4, errorAt(0, 64));
        VERIFY_AT_MOST(errorAt(0.02, 256), 1e-13);
        VERIFY_AT_MOST(errorAt(0.2, 32), 1e-14);
        VERIFY_AT_MOST(errorAt(1, 8), 1e-14);
    }

    void aPathCanStandInForEveryCatalogueContour() {
        for (const CatalogueEntry& entry : catalogue()) {
            Scene scene = sceneOf(entry.id);
            scene.method.contour = asPath(readScene(scene));
            QCOMPARE(scene.method.contour.kind, Contour::Kind::Path);
            scene.method.tableInvH = {256};
            QVERIFY2(study(scene).rows.front().error < 1e-4,
                     (entry.id + ": " + scene.method.contour.text).c_str());
        }
    }

    void improveBeatsThePapersContours() {
        double logOfGains = 0;
        int columns = 0;
        for (const PaperColumn& column : paperColumns()) {
            if (column.table < "Table 2")
                continue;
            const Improvement result = improve(readScene(column.scene));
            QVERIFY2(result.found && result.after.value().points < result.before.value().points,
                     column.title.c_str());
            QCOMPARE(result.method.pins, std::vector{column.scene.method.contour});
            // Independently of the search's own scan: no finer mesh may miss the tolerance.
            Scene check{column.scene.problem, result.method};
            check.method.tableInvH.clear();
            for (int k = 0; k < 200; ++k)
                check.method.tableInvH.push_back(readInvH(check.method.invH) * std::pow(1.0113, k));
            for (const Row& row : study(check).rows)
                VERIFY_AT_MOST(row.error, 1e-13);
            logOfGains += std::log(static_cast<double>(result.before->points) /
                                   static_cast<double>(result.after->points));
            ++columns;
        }
        QCOMPARE(columns, 11);
        qInfo() << "geometric mean of the gains:" << std::exp(logOfGains / columns);
        VERIFY_AT_MOST(1.5, std::exp(logOfGains / columns));
    }

    void improveWorksForEveryKindOfEnd() {
        for (const Scene& scene :
             {builtIn("gaussian"), builtIn("K"), builtIn("H2", "real"), builtIn("Y", "kinked"),
              builtIn("I-loop"), builtIn("zeta"), typed("exp(t)/t", "5 exp(i u)", "0, 2 pi"),
              typed("log(t)/(1 + t)", "u", "0, 1"), typed("1/(1 + t^2)")}) {
            const Improvement result = improve(readScene(scene));
            QVERIFY2(result.found && result.after.value().points < 60,
                     (scene.problem.integral + scene.problem.integrand + ": " + result.summary).c_str());
        }
    }

    void improveDoesNotCrossAPole() {
        // Below the pole lies the saddle, which is tempting; the residue is a mere 1e-9.
        const Scene scene = typed("exp(-t^2) (1 + 1e-10/(t - i))", "u + 2i");
        const Improvement result = improve(readScene(scene));
        VERIFY_AT_MOST(
            relativeError(sumOf({scene.problem, result.method}, 200).value, sumOf(scene, 200).value), 1e-13);
    }

    void improveCanBeCancelled() {
        const StopSource stop;
        const Effort effort{false, stop.token(), [&stop](double share) {
                                if (share > 0.05)
                                    stop.request();
                            }};
        QVERIFY_THROWS_EXCEPTION(Cancelled, improve(readScene(builtIn("Y")), effort));
    }
};

QTEST_GUILESS_MAIN(ContoursTest)
#include "contours_test.moc"
