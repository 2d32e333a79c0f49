#include "core/quadrature/limit.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

namespace trapeze {
namespace {

/// Wide enough for a power to show above rounding, and a power of two so that the steps stay exact.
constexpr double spread = 16;

/// g at two points just beside `at`, the second `spread` times as far. The steps are exact in binary.
std::vector<Wide> beside(const Program& g, double at, int side) {
    constexpr int bitsBelow = 30;          // a step of 1e-9 of `at`, whose square is below ε
    constexpr double smallestScale = 1e-3; // stands in for |at| near 0, which has no scale of its own
    const double step = side * std::ldexp(1.0, std::ilogb(std::max(std::abs(at), smallestScale)) - bitsBelow);
    return g(std::vector{at + step, at + spread * step});
}

/// Cauchy's mean over a circle, which stays clear of the cancellation near a removable singularity.
std::optional<Wide> meanOverCircle(const Program& g, double at, double radius) {
    constexpr std::size_t count = 32;  // the mean errs by (radius / distance to a singularity)^count
    constexpr int highestPole = 6;     // the orders looked for
    constexpr double roundOff = 1e-13; // some hundreds of ε: a coefficient below this is zero
    static const std::array<Complex, count> units = [] {
        std::array<Complex, count> all;
        for (std::size_t k = 0; k < count; ++k)
            all.at(k) = std::polar(1.0, 2 * pi * (static_cast<double>(k) + 0.5) / count);
        return all;
    }();
    std::vector<Complex> points(count);
    std::ranges::transform(units, points.begin(), [&](Complex unit) { return at + radius * unit; });
    const std::vector<Wide> values = g(points);
    const double twos = std::ranges::max(values, {}, &Wide::exponent).exponent;
    if (!std::ranges::all_of(values, &Wide::isFinite))
        return std::nullopt;
    if (twos == -infinity)
        return Wide();

    std::array<Complex, highestPole + 1> coefficients; // of the powers 0, −1, −2 …
    double size = 0;
    for (std::size_t k = 0; k < count; ++k) {
        Complex term = values[k].toComplex(twos) / double{count};
        size += std::sqrt(std::norm(term));
        for (Complex& coefficient : coefficients)
            coefficient += std::exchange(term, term * (points[k] - at) / radius);
    }
    const bool analytic =
        std::all_of(coefficients.begin() + 1, coefficients.end(), [size](Complex coefficient) {
            return std::sqrt(std::norm(coefficient)) < roundOff * size;
        });
    return analytic ? std::optional(Wide::from(coefficients.front(), twos)) : std::nullopt;
}

std::optional<Wide> oneSidedLimit(const Program& g, double at, int side) {
    constexpr double powerAccuracy = 1e-4; // of localPower, so a smaller power is 0
    const double power = localPower(g, at, side);
    if (std::isnan(power) || !isIntegrable(power))
        return std::nullopt;
    if (std::abs(power) > powerAccuracy)
        return Wide();
    const std::vector<Wide> values = beside(g, at, side);
    return (values[0] * spread - values[1]) * (1 / (spread - 1));
}

} // namespace

double localPower(const Program& g, double at, int side) {
    const std::vector<Wide> values = beside(g, at, side);
    if (values[0].isZero())
        return infinity;
    return (values[1].log2Abs() - values[0].log2Abs()) / std::log2(spread);
}

std::optional<Wide> termInTheLimit(const Program& g, double at, int side) {
    // Wide circles cancel least, and narrow ones leave out a singularity nearby.
    constexpr std::array radii = {0.25, 0.03, 0.004};
    for (const double radius : radii) {
        if (const std::optional<Wide> mean = meanOverCircle(g, at, radius))
            return mean;
    }
    if (side != 0)
        return oneSidedLimit(g, at, side);
    const std::optional<Wide> below = oneSidedLimit(g, at, -1);
    const std::optional<Wide> above = oneSidedLimit(g, at, 1);
    return below && above ? std::optional((*below + *above) * 0.5) : std::nullopt;
}

} // namespace trapeze
