#include "core/quadrature/limit.h"

#include <cmath>

namespace trapeze {
namespace {

constexpr double spread = 16;

/// g at two points just beside `at`, the second `spread` times as far. The steps are exact in binary.
std::vector<Wide> beside(const Program& g, double at, int side) {
    const double step = side * std::ldexp(1.0, std::ilogb(std::max(std::abs(at), 1e-3)) - 30);
    return g(std::vector{at + step, at + spread * step});
}

/// Cauchy's mean over a circle, which stays clear of the cancellation near a removable singularity.
std::optional<Wide> meanOverCircle(const Program& g, double at, double radius) {
    constexpr std::size_t count = 32;
    std::vector<Complex> points;
    for (std::size_t k = 0; k < count; ++k)
        points.push_back(at + std::polar(radius, 2 * pi * (static_cast<double>(k) + 0.5) / count));
    const std::vector<Wide> values = g(points);

    Wide mean;
    Wide size;
    for (const Wide& value : values) {
        mean = mean + value * (1.0 / count);
        size = size + value.abs() * (1.0 / count);
    }
    for (int power = 1; power <= 6; ++power) { // an analytic g has no negative powers
        Wide coefficient;
        for (std::size_t k = 0; k < count; ++k)
            coefficient =
                coefficient + values[k] * (std::pow((points[k] - at) / radius, power) / double{count});
        if (!(sizeRatio(coefficient, size) < 1e-13))
            return std::nullopt;
    }
    return mean;
}

std::optional<Wide> oneSidedLimit(const Program& g, double at, int side) {
    const double power = localPower(g, at, side);
    if (std::isnan(power) || !isIntegrable(power))
        return std::nullopt;
    if (std::abs(power) > 1e-4)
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
    for (const double radius : {0.25, 0.03, 0.004}) {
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
