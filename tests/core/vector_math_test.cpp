#include "core/reading/read.h"
#include "tests/support/accuracy_sweep.h"
#include "tests/support/checks.h"

#include "core/plane/domain_colouring.h"
#include "core/term/ball_program.h"

#include <hwy/targets.h>

#include <QColor>

using namespace trapeze;
using namespace trapeze::test;

namespace {

Term formula(const std::string& text) {
    return readFormula(text, {{"t", Term::variable()}});
}

Wide valueAt(const std::string& text, Complex t) {
    return Program(formula(text)).at(t);
}

} // namespace

/// Every test runs on every vector target that this processor has.
class VectorMathTest : public QObject {
    Q_OBJECT

private slots:
    void initTestCase_data() {
        QTest::addColumn<qint64>("target");
        for (const auto target : hwy::SupportedAndGeneratedTargets())
            QTest::newRow(hwy::TargetName(target)) << static_cast<qint64>(target);
    }

    void init() {
        QFETCH_GLOBAL(qint64, target);
        hwy::SetSupportedTargetsForTest(target);
        hwy::GetChosenTarget().Update(target);
    }

    void matchesArbToAFewUlps() {
        Random random(1);
        std::vector<Complex> points(500);
        for (Complex& point : points)
            point = std::polar(random.logUniform(1e-25, 3000), random.uniform(-pi, pi));
        for (const char* text : {"exp t", "expm1 t", "sinh t", "cosh t", "tanh t", "log1p t", "sqrt t", "1/t",
                                 "t*t + t", "abs t", "log t"}) {
            const std::vector<Wide> values = Program(formula(text))(points);
            BallProgram exact(formula(text), 200);
            for (std::size_t k = 0; k < points.size(); ++k) {
                const double error =
                    relativeError(values[k], exact(Ball(Wide::from(points[k]), 200)).toWide());
                QVERIFY2(error <= 8 * epsilon, qPrintable(QString("%1 at %2, %3: %4")
                                                              .arg(text)
                                                              .arg(points[k].real())
                                                              .arg(points[k].imag())
                                                              .arg(error)));
            }
        }
    }

    void functionValuesMatchArb() {
        for (unsigned number = 2000; number < 2300; ++number) {
            const SweepPoint point = sweepPoint(number);
            QVERIFY2(point.isWithinBound() && point.isHonest(), point.text().c_str());
        }
    }

    void reachesBeyondTheRangeOfDoubles() {
        VERIFY_AT_MOST(relativeError(valueAt("cosh(t) exp(-t)", 1e6), 0.5), 4 * epsilon);
        VERIFY_AT_MOST(relativeError(valueAt("log(sinh(exp(t)))", -5000), -5000), 4 * epsilon);
        VERIFY_AT_MOST(relativeError(valueAt("exp(i t)", 1e6), std::polar(1.0, 1e6)), 1e6 * epsilon);
        QVERIFY(valueAt("exp(-exp t)", 1000).isZero());
        QVERIFY(!valueAt("exp(exp t)", 1000).isFinite());
    }

    void takesTheLimitFromAboveOnACut() {
        VERIFY_AT_MOST(relativeError(valueAt("log t", {-1, -0.0}), Complex(0, pi)), epsilon);
        VERIFY_AT_MOST(relativeError(valueAt("sqrt t", {-4, -0.0}), Complex(0, 2)), epsilon);
    }

    void passesUndefinedValuesOn() {
        for (const char* text :
             {"1/t", "log t", "t/t", "exp(1/t)", "tanh(1/t)", "sqrt(1/t)", "cosh(log t)", "1 + log1p(1/t)"})
            QVERIFY2(!valueAt(text, 0).isFinite(), text);
    }

    void paintsValleysDarkAndHillsLightWithoutMoire() {
        std::vector<std::uint32_t> pixels(std::size_t{101} * 3);
        paintLandscape(Program(formula("exp(t)")), {{-30, 30, -0.9, 0.9}, 101, 3}, pixels);
        QVERIFY(qGray(pixels[101]) < 70);
        QVERIFY(qGray(pixels[201]) > 220);
        paintLandscape(Program(formula("exp(t)")), {{-1, 1, -0.03, 0.03}, 101, 3}, pixels);
        QVERIFY(qRed(pixels[151]) > qGreen(pixels[151]) + 10); // phase 0 is reddish

        paintLandscape(Program(formula("exp(40 i t)")), {{-5, 5, -0.15, 0.15}, 101, 3}, pixels);
        for (const std::uint32_t pixel : pixels)
            VERIFY_AT_MOST(std::abs(qRed(pixel) - qBlue(pixel)), 2);
    }
};

QTEST_GUILESS_MAIN(VectorMathTest)
#include "vector_math_test.moc"
