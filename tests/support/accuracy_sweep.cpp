#include "tests/support/accuracy_sweep.h"

#include "app/points_reader.h"
#include "core/catalogue/catalogue.h"
#include "core/posing/integrals.h"
#include "core/posing/parsed_scene.h"
#include "core/precise/arb_functions.h"
#include "core/precise/wording.h"
#include "core/quadrature/precise_sum.h"
#include "core/special/evaluate.h"
#include "tests/support/random.h"

#include <array>

namespace trapeze::test {
namespace {

const std::array<arb::Function, 8> references = {arb::besselK, arb::besselI, arb::besselJ, arb::besselY,
                                                 arb::hankel1, arb::hankel2, arb::gamma,   arb::zeta};

/// Any angle, with the axes, where branches and saddles meet, a third of the time.
Complex atAnyAngle(double size, Random& random) {
    constexpr std::array<Complex, 4> axes = {{{1, 0}, {0, 1}, {-1, 0}, {0, -1}}};
    return random.below(3) == 0 ? size * axes.at(random.below(4)) : std::polar(size, random.uniform(-pi, pi));
}

void choose(SweepPoint& point, Random& random) {
    if (point.function == Function::Gamma) {
        point.z = atAnyAngle(random.logUniform(1e-3, 1e3), random);
    } else if (point.function == Function::Zeta) {
        point.z = {random.below(2) == 0 ? random.uniform(0, 1) : random.uniform(-60, 60),
                   random.below(5) == 0 ? 0 : random.uniform(-100, 100)};
    } else if (random.below(5) ==
               0) { // where h comes from a formula, with weight on ν ≈ z and on small values
        const double nu = random.below(2) == 0 ? random.uniform(0, 100) : random.uniform(0, 3);
        const std::array places = {random.logUniform(1e-8, 1e8), random.logUniform(0.05, 30),
                                   nu * random.uniform(0.5, 1.5) + random.uniform(0, 2)};
        point.nu = random.below(8) == 0 ? std::floor(nu) : nu;
        point.z = places.at(random.below(places.size()));
    } else if (random.below(5) == 0) { // far along the real axis, half of the time near the turning point
        const double nu = random.logUniform(1e-2, 1e7);
        point.nu = nu;
        point.z = random.below(2) == 0 ? random.logUniform(1e-8, 1e10)
                                       : std::abs(nu + random.uniform(-4, 4) * std::cbrt(nu));
    } else {
        point.nu =
            atAnyAngle(random.below(2) == 0 ? random.uniform(0, 100) : random.logUniform(1e-2, 100), random);
        point.z = atAnyAngle(random.logUniform(1e-3, 1e3), random);
        const std::size_t special = random.below(10);
        if (special == 0)
            point.nu = std::rint(2 * point.nu.real()) / 2;
        if (special == 1 && std::abs(point.nu) > 0.1) // where two saddles merge
            point.z = point.nu * std::pow(Complex(0, 1), static_cast<int>(random.below(4))) *
                      (1.0 + std::polar(random.logUniform(1e-6, 0.3), random.uniform(-pi, pi)));
    }
}

std::optional<Ball> byArb(const SweepPoint& point, double nuFactor, double zFactor) {
    return arb::toAccuracy(110, 4096, [&](long bits) {
        const auto moved = [bits](Complex x, double factor) {
            return Ball(Wide::from(x), bits) + Ball(Wide::from(x * factor), bits);
        };
        return references.at(static_cast<std::size_t>(point.function))(moved(point.nu, nuFactor),
                                                                       moved(point.z, zFactor));
    });
}

/// The automatic contour's sum in 60-digit arithmetic, if two meshes agree.
std::optional<Ball> byManyDigitSum(const SweepPoint& point, double nuFactor, double zFactor) {
    const auto text = [](Complex x, double factor) {
        return "(" + formulaText(x, 70) + ") (1 + " + formulaText(factor, 70) + ")";
    };
    Scene scene = sceneOf(nameOf(point.function));
    scene.problem.parameters.at("nu") = text(point.nu, nuFactor);
    scene.problem.parameters.at("z") = text(point.z, zFactor);
    scene.method.digits = 60;
    scene.method.contour = {Contour::Kind::Automatic};
    const ParsedScene parsed = readScene(scene);
    const Integral integral = unfittedIntegral(parsed.problem, parsed.contour);
    PreciseSummer summer(integral, scene.method.digits);
    const auto sumAt = [&](double invH) {
        const Sum plan = trapezoidSum(integral, invH, {1e-45});
        return plan.exists() ? summer(plan, invH, [] {}) : std::nullopt;
    };
    const std::optional<Ball> coarse = sumAt(5);
    const std::optional<Ball> fine = sumAt(10);
    return coarse && fine && sizeRatio((*coarse - *fine).toWide(), fine->toWide()) < 1e-16 ? fine
                                                                                           : std::nullopt;
}

} // namespace

std::string SweepPoint::text() const {
    return nameOf(function) + " nu=" + formulaText(nu, 17) + " z=" + formulaText(z, 17) + ": error " +
           formulaText(error, 2) + ", bound " + formulaText(bound(), 2) + ", estimate " +
           formulaText(result.errorEstimate, 2) + ", " + std::to_string(result.points) + " points, status " +
           std::to_string(static_cast<int>(result.status));
}

SweepPoint sweepPoint(unsigned number) {
    Random random(number);
    SweepPoint point{static_cast<Function>(number % 8)};
    choose(point, random);
    point.result = evaluate(point.function, point.nu, point.z);

    constexpr double nudge = 0x1p-60;
    std::array values = {byArb(point, 0, 0), std::optional<Ball>(), std::optional<Ball>()};
    if (values[0])
        values = {values[0], byArb(point, nudge, 0), byArb(point, 0, nudge)};
    if (!values[0] || !values[1] || !values[2]) {
        point.byManyDigitSum = true;
        values = {byManyDigitSum(point, 0, 0), byManyDigitSum(point, nudge, 0),
                  byManyDigitSum(point, 0, nudge)};
    }
    if (!values[0] || !values[1] || !values[2]) {
        point.error = infinity;
        return point;
    }
    const Wide truth = values[0]->toWide();
    point.error = sizeRatio((Ball(valueOf(point.result), 128) - *values[0]).toWide(), truth);
    point.kappa = (sizeRatio((*values[1] - *values[0]).toWide(), truth) +
                   sizeRatio((*values[2] - *values[0]).toWide(), truth)) /
                  nudge;
    return point;
}

} // namespace trapeze::test
