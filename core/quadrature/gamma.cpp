// Γ(w) = wʷ e⁻ʷ ∫ exp(−w (eˢ − 1 − s)) ds, along the straight line of steepest descent through s = 0.
// The recurrence first moves w to the right, until the integrand is close to a Gaussian.

#include "core/quadrature/gamma.h"

#include <algorithm>
#include <cmath>

namespace trapeze {
namespace {

using Extended = std::complex<long double>;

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

/// log of 1/Γ(w) apart from the recurrence's product; `constant` makes a Number from doubles.
template <class Number, class Constant>
Number logOfReciprocal(const Number& moved, const Plan& plan, Constant constant) {
    const Number step = constant(plan.step);
    Number sum = constant(0.0);
    for (int n = -plan.halfPoints; n <= plan.halfPoints; ++n) {
        const Number s = step * constant(n);
        sum = sum + exp(moved * (constant(1.0) + s - exp(s)));
    }
    return moved - moved * log(moved) - log(sum * step);
}

} // namespace

Wide reciprocalGamma(Complex w) {
    if (!isInReach(w))
        return Wide::undefined();
    constexpr long bits = 56; // three more than a double has
    const Plan plan = planFor(w, bits);
    Extended product = 1;
    long double logOfProduct = 0;
    for (int k = 0; k < plan.shift; ++k) {
        product *= Extended(w) + static_cast<long double>(k);
        if (std::norm(product) > 1e200L) {
            product *= 0x1p-300L;
            logOfProduct += 300 * std::numbers::ln2_v<long double>;
        }
    }
    const Extended moved = Extended(w) + static_cast<long double>(plan.shift);
    return Wide::exp(logOfProduct + logOfReciprocal(moved, plan, [](Complex x) { return Extended(x); })) *
           static_cast<Complex>(product);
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
    return product * exp(logOfReciprocal(w + constant(plan.shift), plan, constant));
}

} // namespace trapeze
