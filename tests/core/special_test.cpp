#include "core/precise/wording.h"
#include "tests/support/accuracy_sweep.h"
#include "tests/support/checks.h"

#include "app/points_reader.h"
#include "core/diagnosis/diagnosis.h"
#include "core/precise/arb_functions.h"
#include "core/special/evaluate.h"
#include "tests/support/random.h"

using namespace trapeze;
using namespace trapeze::test;

namespace {

Wide at(Function function, Complex nu, Complex z) {
    return valueOf(evaluate(function, nu, z));
}

/// How far a + b is from c, relative to the largest of the three.
double mismatch(const Wide& a, const Wide& b, const Wide& c) {
    return sizeRatio(a + b - c, a.abs() + b.abs() + c.abs());
}

Ball exactly(Extended x) {
    const auto high = static_cast<Complex>(x);
    return Ball(Wide::from(high), 128) + Ball(Wide::from(static_cast<Complex>(x - Extended(high))), 128);
}

double distance(const Ball& a, const Ball& b) {
    return std::abs((a - b).toWide().toComplex());
}

} // namespace

class SpecialTest : public QObject {
    Q_OBJECT

private slots:
    void meetsTheBoundAtTheHardPoints() {
        for (const auto& row : readTable("hard-points.csv")) {
            const Point point = readPoint(
                {0, row["function"].toStdString(), row["nu"].toStdString(), row["z"].toStdString()});
            const Result result = evaluate(point.function, point.nu, point.z);
            const double error = relativeError(valueOf(result), fromDecimals(row["true_re"], row["true_im"]));
            QVERIFY2(error <= boundFor(row["kappa"].toDouble()), qPrintable(row.values().join(' ')));
            QVERIFY(result.status != Status::Ok || error <= 10 * result.errorEstimate + epsilon);
            if constexpr (!longDoubleIsDouble)
                QCOMPARE(result.status, row["kappa"].toDouble() > 1e15 ? Status::Inaccurate : Status::Ok);
            QVERIFY(row["true_im"] != "0.0" || result.mantissa.imag() == 0);
        }
    }

    void meetsTheBoundOnAQuickSweep() {
        for (unsigned number = 0; number < 1200; ++number) {
            const SweepPoint point = sweepPoint(number);
            QVERIFY2(point.isWithinBound() && point.isHonest(), point.text().c_str());
        }
    }

    void extendedExponentialsMatchArbs() {
        Random random(4);
        for (int round = 0; round < 20'000; ++round) {
            const long double x = random.logUniform(1e-9, 1e4) * (round % 2 == 0 ? 1.1L : -1.1L);
            const Growth growth = growthOf(x);
            const Ball mantissa = exp(exactly(x) - exactly(growth.twos) * log(exactly(2)));
            VERIFY_AT_MOST(distance(exactly(growth.mantissa) / mantissa, exactly(1)), 4 * extendedEpsilon);
            VERIFY_AT_MOST(distance(exactly(rotationBy(x)), exp(exactly({0, x}))), 4 * extendedEpsilon);
        }
    }

    void extendedLogarithmsMatchArbs() {
        Random random(5);
        for (int k = 0; k < 2000; ++k) {
            const double x = random.logUniform(1e-200, 1e200);
            const Extended z = std::polar<long double>(x, random.uniform(-pi, pi));
            const double allowed = 4 * extendedEpsilon * (4 + std::abs(std::log(x)));
            VERIFY_AT_MOST(distance(exactly(logarithmOf(x)), log(exactly(x))), allowed);
            VERIFY_AT_MOST(distance(exactly(logarithmOf(z)), log(exactly(z))), allowed);
        }
    }

    void theFixedParabolaStaysWithinItsEstimate() {
        const std::array references = {arb::besselK, arb::besselI, arb::besselJ,
                                       arb::besselY, arb::hankel1, arb::hankel2};
        Random random(17);
        for (std::size_t k = 0; k < 1800; ++k) {
            const auto turned = [&](double size) {
                return k % 5 < 2 ? size : std::polar(size, pi / 4 * std::rint(random.uniform(-4, 4)));
            };
            Complex nu = turned(random.uniform(0, k % 7 < 3 ? 3 : 40));
            nu = k % 11 == 0 ? std::rint(2 * nu.real()) / 2 : nu; // where a factor is 0 or infinite
            const Complex z =
                turned(k % 4 == 0 ? random.logUniform(1e-6, 1) : random.uniform(0.1, k % 5 < 2 ? 36 : 12));
            const Result result = evaluate(static_cast<Function>(k % 6), nu, z);
            const std::optional<Ball> truth = arb::toAccuracy(70, 4096, [&](long bits) {
                return references.at(k % 6)(Ball(Wide::from(nu), bits), Ball(Wide::from(z), bits));
            });
            if (truth)
                VERIFY_AT_MOST(sizeRatio((Ball(valueOf(result), 128) - *truth).toWide(), truth->toWide()),
                               result.errorEstimate);
        }
        QCOMPARE(evaluate(Function::I, {3, 4}, {0.1, 0.2}).points, 40U);
    }

    void tellsThePassesApartWhereSaddlesMerge() {
        const Complex nu(0, -30.720307843129866);
        const Complex z(7.8937833966865191e-5, -30.720235703790276);
        const Wide expected = arb::hankel1(Ball(Wide::from(nu), 1000), Ball(Wide::from(z), 1000)).toWide();
        VERIFY_AT_MOST(relativeError(at(Function::H1, nu, z), expected), 1e-13);
    }

    void wronskiansAndRecurrencesHold() {
        using enum Function;
        Random random(6);
        for (int round = 0; round < 300; ++round) {
            // On a binary grid, so that ν ± 1 and z + 1 are exact.
            const auto onGrid = [&](double size) {
                const Complex value = std::polar(size, random.uniform(-pi, pi)) * 0x1p20;
                return Complex(std::round(value.real()), std::round(value.imag())) * 0x1p-20;
            };
            const Complex nu = onGrid(random.logUniform(0.01, 99));
            const Complex z = onGrid(random.logUniform(1e-3, 1e3));
            const double allowed = 1e-14 * (1 + std::abs(z) + 10 * std::abs(nu));
            VERIFY_AT_MOST(mismatch(at(I, nu, z) * at(K, nu + 1.0, z), at(I, nu + 1.0, z) * at(K, nu, z),
                                    Wide::from(1.0 / z)),
                           allowed);
            VERIFY_AT_MOST(mismatch(at(J, nu + 1.0, z) * at(Y, nu, z), -at(J, nu, z) * at(Y, nu + 1.0, z),
                                    Wide::from(2.0 / (pi * z))),
                           allowed);
            VERIFY_AT_MOST(mismatch(at(H1, nu + 1.0, z) * at(H2, nu, z), -at(H1, nu, z) * at(H2, nu + 1.0, z),
                                    Wide::from(Complex(0, -4) / (pi * z))),
                           allowed);
            for (const Function function : {J, Y, H1, H2})
                VERIFY_AT_MOST(mismatch(at(function, nu - 1.0, z), at(function, nu + 1.0, z),
                                        at(function, nu, z) * (2.0 * nu / z)),
                               allowed);
            VERIFY_AT_MOST(relativeError(at(Gamma, 0, z) * z, at(Gamma, 0, z + 1.0)),
                           1e-14 * (1 + std::abs(z)));
        }
    }

    void knowsTheSpecialPoints() {
        using enum Function;
        QCOMPARE(evaluate(J, 0, 0).value(), 1.0);
        QCOMPARE(evaluate(I, -3, 0).value(), 0.0);
        QCOMPARE(evaluate(Zeta, 0, -8).value(), 0.0);
        QCOMPARE(evaluate(Zeta, 0, -8).status, Status::Ok);
        VERIFY_AT_MOST(relativeError(at(Zeta, 0, 0), -0.5), longDoubleIsDouble ? boundFor(0) : 4 * epsilon);
        VERIFY_AT_MOST(relativeError(at(Gamma, 0, -3 + 0x1p-30), -0x1p30 / 6), 1e-8);
        for (const Result& result :
             {evaluate(K, 1, 0), evaluate(J, -0.5, 0), evaluate(Gamma, 0, -4), evaluate(Zeta, 0, 1)})
            QCOMPARE(result.status, Status::Pole);
        QCOMPARE(at(K, 0.3, {-2, -0.0}), at(K, 0.3, {-2, 0.0}));
    }

    void isHonestBeyondTheRange() {
        using enum Function;
        for (const Result& result :
             {evaluate(K, 1e300, 1), evaluate(J, 0, notANumber), evaluate(Zeta, 0, {0.5, 1e9}),
              evaluate(J, 0, 1e16), evaluate(Gamma, 0, 1e16)})
            QVERIFY(result.status == Status::Error || result.status == Status::Inaccurate);
        for (const double z : {1e-30, 1e-150, 1e-300}) {
            const Result result = evaluate(K, 0.5, z);
            QVERIFY(result.status != Status::Ok ||
                    relativeError(valueOf(result), std::sqrt(pi / 2 / z)) <= 10 * result.errorEstimate);
            VERIFY_AT_MOST(relativeError(at(K, 0, z), -std::log(z / 2) - std::numbers::egamma), 1e-14);
        }
    }

    void theAutomaticContourIsHealthyAsAScene() {
        Random random(8);
        for (int round = 0; round < 160; ++round) {
            const auto anywhere = [&](double most) {
                return formulaText(std::polar(random.logUniform(0.02, most), random.uniform(-pi, pi)), 4);
            };
            Scene scene =
                builtIn(nameOf(static_cast<Function>(round % 8)), "auto", anywhere(60), anywhere(60));
            scene.method.invH = "16";
            const Study result = study(scene);
            const Diagnosis diagnosis = diagnose(result);
            const std::string where = scene.problem.integral + " " + scene.problem.parameters.at("nu") + " " +
                                      scene.problem.parameters.at("z") + ": " +
                                      formulaText(result.current.error, 2) + " " + result.trace.failure +
                                      (diagnosis.isHealthy() ? "" : diagnosis.findings.front().headline);
            QVERIFY2(result.current.error < 2e-12 && diagnosis.isHealthy(), where.c_str());
        }
    }

    void theAutomaticContourIsTheRemedy() {
        for (const Scene& scene : {builtIn("K", "", "1", "-2"), builtIn("J", "", "30", "1"),
                                   builtIn("zeta", "", "", "0.5+14i"), builtIn("gamma", "", "", "40")})
            QCOMPARE(diagnose(study(scene)).findings.at(0).remedy.value().method.contour.kind,
                     Contour::Kind::Automatic);
    }
};

QTEST_GUILESS_MAIN(SpecialTest)
#include "special_test.moc"
