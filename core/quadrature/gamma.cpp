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

constexpr double farthest = 1e6;

bool isInReach(Complex w) {
    return std::abs(w.imag()) <= farthest && w.real() >= -farthest && w.real() <= 1e15;
}

Plan planFor(Complex w, long bits) {
    const double depth = static_cast<double>(bits) * std::numbers::ln2 + 5; // the terms must fall by e^−depth
    const double shift = std::ceil(std::max({0.0, depth / 2 - w.real(), std::abs(w.imag()) - w.real()}));
    const Complex moved = w + shift;
    const double width = 1 / std::sqrt(std::abs(moved));
    // A Gaussian would allow π √(2/depth) widths a step, and reach √(2 depth) widths. The margins are for the
    // skew of this one, whose left side falls more slowly.
    const double step = 0.55 * pi * std::sqrt(2 / depth);
    return {static_cast<int>(shift), std::polar(step * width, -std::arg(moved) / 2),
            static_cast<int>(1.7 * std::sqrt(2 * depth) / step) + 1};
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
    const Plan plan = planFor(w, 56);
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
    const auto constant = [&w](Complex x) { return Ball(Wide::from(x), w.bits() + 32); };
    const Plan plan = planFor(rough, w.bits());
    Ball product = constant(1);
    for (int k = 0; k < plan.shift; ++k)
        product = (product * (w + constant(k))).midpoint(); // a box would swell as it turns
    return product * exp(logOfReciprocal(w + constant(plan.shift), plan, constant));
}

} // namespace trapeze
