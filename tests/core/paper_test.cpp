#include "tests/support/checks.h"

#include "core/catalogue/paper.h"

using namespace trapeze;
using namespace trapeze::test;

class PaperTest : public QObject {
    Q_OBJECT

private slots:
    void reproducesEveryPrintedCell() {
        const auto cells = readTable("paper-tables.csv");
        QCOMPARE(cells.size(), 97);
        double worst = 0;
        for (const auto& cell : cells) {
            const Scene scene = builtIn(cell["function"].toStdString(), "", cell["nu"].toStdString(),
                                        cell["z"].toStdString());
            const Sum sum = sumOf(scene, cell["inv_h"].toDouble());
            const double error =
                relativeError(sum.value, fromDecimals(cell["printed_re"], cell["printed_im"]));
            QVERIFY2(error <= 1e-13, qPrintable(cell.values().join(' ')));
            worst = std::max(worst, error);
        }
        qInfo() << "largest difference from a printed cell:" << worst;
    }

    void countsThePointsOfTable1a() {
        for (const auto& [z, points] : {std::pair("0.1", 109), {"1", 73}, {"10", 39}})
            VERIFY_AT_MOST(std::abs(static_cast<int>(sumOf(builtIn("K", "", "0", z), 16).points) - points),
                           2);
    }

    void offersEveryColumn() {
        for (const auto& cell : readTable("paper-tables.csv")) {
            const auto holdsCell = [&](const PaperColumn& column) {
                const std::vector<double>& steps = column.scene.method.tableInvH;
                return asQString(column.table) == "Table " + cell["table"] &&
                       asQString(column.scene.problem.parameters.at("z")) == cell["z"] &&
                       std::count(steps.begin(), steps.end(), cell["inv_h"].toDouble()) == 1;
            };
            QVERIFY(std::any_of(paperColumns().begin(), paperColumns().end(), holdsCell));
        }
    }

    void kinkedY0FollowsEulerMaclaurin() {
        for (const double x : {0.5, 1.0, 4.0}) {
            const Scene scene = builtIn("Y", "kinked", "0", QString::number(x).toStdString());
            for (const double invH : {128 / pi, 100.0, 333.0}) {
                const double first = pi / 2 / std::ceil(pi / 2 * invH - 1e-9);
                const double predicted = -x * (first * first + 1 / (invH * invH)) / (6 * pi);
                VERIFY_AT_MOST(
                    relativeError(sumOf(scene, invH).value - Wide::from(arbValue(arb::besselY, 0, x)),
                                  predicted),
                    1e-3);
            }
        }
        const Wide error = sumOf(builtIn("Y", "kinked", "0", "1"), 128 / pi).value -
                           Wide::from(arbValue(arb::besselY, 0, 1.0));
        VERIFY_AT_MOST(relativeError(error, -6.3915866e-5), 2e-8);
    }

    void kinkedJ0ConvergesExponentially() {
        const Scene scene = builtIn("J", "kinked", "0", "1");
        // With N steps on the first leg the error is 2 J_4N(1), to leading order.
        for (const int steps : {1, 2}) {
            const Wide error =
                sumOf(scene, steps / (pi / 2)).value - Wide::from(arbValue(arb::besselJ, 0, 1.0));
            VERIFY_AT_MOST(relativeError(error, 2 * arbValue(arb::besselJ, 4 * steps, 1.0)), 1e-4);
        }
        VERIFY_AT_MOST(relativeError(sumOf(scene, 4).value, arbValue(arb::besselJ, 0, 1.0)), 1e-15);
    }

    void loopIntegralHasTheRightSignAtFractionalOrder() {
        VERIFY_AT_MOST(relativeError(sumOf(builtIn("I-loop", "", "2.718", "1"), 16).value, 0.0381459154666),
                       2e-12);
        VERIFY_AT_MOST(relativeError(sumOf(builtIn("I-loop", "", "-2.718", "1"), 32).value, 2.25645765711),
                       3e-12);
    }

    void gaussianErrorIsTheFirstAlias() {
        const Wide error = sumOf(builtIn("gaussian"), 1).value - Wide::from(std::sqrt(pi));
        VERIFY_AT_MOST(relativeError(error, 2 * std::sqrt(pi) * std::exp(-pi * pi)), 1e-10);
    }
};

QTEST_GUILESS_MAIN(PaperTest)
#include "paper_test.moc"
