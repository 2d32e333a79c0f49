// In doubles the value is that of core/special, whose contours stop there. For many digits,
// Γ(w) = wʷ e⁻ʷ ∫ exp(−w (eˢ − 1 − s)) ds, along the straight line of steepest descent through s = 0.
// The recurrence first moves w to the right, until the integrand is close to a Gaussian.

#include "core/quadrature/gamma.h"

#include "core/special/estimate.h"

#include <algorithm>
#include <cmath>

namespace trapeze {
namespace {

struct Plan {
    int shift;      ///< steps of the recurrence
    Complex step;   ///< along the line
    int halfPoints; ///< on each side of the saddle
};

bool isInReach(Complex w) {
    constexpr double farthest = 1e6; // left, up or down, where each unit takes a step of the recurrence
    constexpr double largest = 1e15; // to the right, where the exponent of Γ outgrows the digits of a double
    return std::abs(w.imag()) <= farthest && w.real() >= -farthest && w.real() <= largest;
}

/// The terms must fall by e^−depth.
Plan planFor(Complex w, long bits) {
    constexpr double depthMargin = 5; // seven bits, since a tail adds up to more than its first term
    const double depth = static_cast<double>(bits) * std::numbers::ln2 + depthMargin;
    const double shift = std::ceil(std::max({0.0, depth / 2 - w.real(), std::abs(w.imag()) - w.real()}));
    const Complex moved = w + shift;
    const double width = 1 / std::sqrt(std::abs(moved));
    // A Gaussian would allow π √(2/depth) widths a step, and reach √(2 depth) widths. The margins are for the
    // skew of this one, whose left side falls more slowly.
    constexpr double stepMargin = 0.55;
    constexpr double reachMargin = 1.7;
    const double step = stepMargin * pi * std::sqrt(2 / depth);
    return {static_cast<int>(shift), std::polar(step * width, -std::arg(moved) / 2),
            static_cast<int>(reachMargin * std::sqrt(2 * depth) / step) + 1};
}

} // namespace

Wide reciprocalGamma(Complex w) {
    // Where a long double is only a double, core/special loses eight bits, which no round-off floor allows
    // for.
    if constexpr (extendedEpsilon == epsilon)
        return reciprocalGamma(Ball(Wide::from(w), 2 * Ball::defaultBits)).toWide();
    const std::optional<Estimate> estimate = isInReach(w) ? estimateReciprocalGamma(w) : std::nullopt;
    return !estimate ? Wide::undefined() : w.imag() == 0 ? estimate->value.real() : estimate->value;
}

Ball reciprocalGamma(const Ball& w) {
    const Complex rough = w.toWide().toComplex();
    if (!isInReach(rough))
        return {Wide::undefined(), w.bits()};
    const auto constant = [&w](Complex x) { return Ball(Wide::from(x), w.bits() + Ball::guardBits); };
    const Plan plan = planFor(rough, w.bits());
    Ball product = constant(1);
    for (int k = 0; k < plan.shift; ++k)
        product = (product * (w + constant(k))).midpoint(); // a box would swell as it turns
    const Ball moved = w + constant(plan.shift);
    const Ball step = constant(plan.step);
    Ball sum = constant(0);
    for (int n = -plan.halfPoints; n <= plan.halfPoints; ++n) {
        const Ball s = step * constant(n);
        sum = sum + exp(moved * (constant(1) + s - exp(s)));
    }
    return product * exp(moved - moved * log(moved) - log(sum * step));
}

} // namespace trapeze
