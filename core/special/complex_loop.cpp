#include "core/special/raised_order.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/special/complex_loop.cpp"
#include <hwy/foreach_target.h>

#include "core/special/tally-inl.h"

HWY_BEFORE_NAMESPACE();
namespace trapeze::HWY_NAMESPACE {
namespace {

// For Re μ ≥ max(16 + |q|/4, |Im μ|) and |z| ≤ 12, this mesh's error is lost in the rounding.
constexpr double lowestOrder = 16;
constexpr double largestLoopArgument = 12;
constexpr long loopPoints = 5 * blockPoints;
constexpr double loopStep = 0.25;

using trapeze::reciprocalOf;

HWY_INLINE C reciprocalOf(const C& x) {
    return scaled({x.re, hn::Neg(x.im)}, all(1) / normOf(x));
}

/// x − log(1 + x), by the series of atanh y with y = x/(2 + x). The terms of the sum fall faster than this
/// loses digits.
HWY_INLINE C restOfLogarithm(const C& x) {
    constexpr int terms = 14;
    const C y = x * reciprocalOf(x + all(Complex(2)));
    const C square = y * y;
    // Goertzel's recurrence, since the coefficients are real.
    const V twice = square.re + square.re;
    const V norm = normOf(square);
    V last = all(0);
    V before = all(0);
    HWY_UNROLL(14)
    for (int k = terms; k > 0; --k)
        before =
            std::exchange(last, hn::MulAdd(twice, last, hn::NegMulAdd(norm, before, all(2.0 / (2 * k + 1)))));
    const C series = {hn::NegMulAdd(norm, before, square.re * last), square.im * last};
    return y * (x - series);
}

/// The sums of e^φ ds/s and of e^φ s₀ ds/s², relative to the saddle, for s = s₀ (1 + x)² and x = n · step.
HWY_NOINLINE std::pair<Complex, Complex> sumParabola(Complex step, Complex saddle, Complex order,
                                                     Complex offCentre, Complex left) {
    constexpr std::size_t vectors = loopPoints / lanePoints;
    std::array<C, vectors> rises;   // NOLINT(*-member-init): filled below
    std::array<C, vectors> shrinks; // NOLINT(*-member-init)
    for (std::size_t k = 0; k < vectors; ++k) {
        const C x = scaled(all(step), indicesAt(0.5 - loopPoints / 2.0, k));
        shrinks[k] = reciprocalOf(x + all(Complex(1)));
        const C down = shrinks[k] * shrinks[k] - all(Complex(1));
        rises[k] = x * (all(2.0 * offCentre) + all(saddle) * x) + all(2.0 * order) * restOfLogarithm(x) +
                   all(left) * down;
    }
    std::array<V, vectors> heights; // NOLINT(*-member-init)
    for (std::size_t k = 0; k < vectors; ++k)
        heights[k] = heightAt(rises[k].re);
    C plain = all(Complex());
    C divided = all(Complex());
    for (std::size_t k = 0; k < vectors; ++k) {
        const auto [sine, cosine] = sinAndCos(rises[k].im);
        const C term = scaled(C{cosine, sine} * shrinks[k], heights[k]);
        plain = plain + term;
        divided = divided + term * (shrinks[k] * shrinks[k]);
    }
    return {{sumOf(plain.re), sumOf(plain.im)}, {sumOf(divided.re), sumOf(divided.im)}};
}

/// What the orders ν and −ν share.
struct LoopArgument {
    Extended q;
    Extended logarithm; ///< of z/2
};

/// The same recurrence with every sign made positive, which bounds what its rounding errors can grow to.
HWY_INLINE double sizeOfRaising(Complex nu, double q, int steps) {
    double size = 1;
    double before = 0;
    for (int k = 1; k <= steps; ++k)
        before = std::exchange(size, std::sqrt(std::norm(nu + static_cast<double>(k))) * size + q * before);
    return size;
}

/// factor · I or J.
Estimate loopOf(Complex nu, const LoopArgument& argument, Extended factor) {
    const auto q = static_cast<Complex>(argument.q);
    const double wanted = std::max(lowestOrder + roughSize(q) / 4, std::abs(nu.imag()));
    const int steps = static_cast<int>(std::max(0.0, wanted - nu.real() + 1));
    const Extended order = Extended(nu) + static_cast<long double>(steps);
    const auto mu = static_cast<Complex>(order);

    // Any point near the saddle will do, so it is chosen by its logarithm, which is then exact.
    const Complex near = mu + q * std::conj(mu) / std::norm(mu);
    const Extended origin(std::log(static_cast<float>(std::norm(near))) / 2,
                          std::atan(static_cast<float>(near.imag() / near.real())));
    const Extended root = exponentialOf(origin / 2.0L);
    const Extended saddle = root * root;
    const Extended inverse = reciprocalOf(saddle);
    const auto step = static_cast<Complex>(Extended(0, loopStep) * root * inverse);
    const auto [plain, divided] =
        sumParabola(step, static_cast<Complex>(saddle), mu, static_cast<Complex>(saddle - order),
                    static_cast<Complex>(argument.q * inverse));

    const OrderRaising raised(Extended(nu), argument.q, steps);
    const Extended lead = raised.lead * Extended(plain);
    const Extended trail = raised.trail * inverse * Extended(divided);
    const Extended height =
        Extended(nu) * argument.logarithm - order * origin + saddle + argument.q * inverse;
    const Growth growth = growthOf(height.real());
    const Extended scale =
        factor * growth.mantissa * rotationBy(height.imag()) * Extended(step.imag(), -step.real()) / longPi;

    constexpr double roundings = 3.5; // of the sums and of the result; up to 2.6 occur
    const double heightError =
        extendedEpsilon *
        (roughSize(nu) * (2 + roughSize(static_cast<Complex>(argument.logarithm))) + 8 * roughSize(mu));
    const double error =
        (roundings * epsilon + heightError) *
            (std::abs(static_cast<Complex>(lead)) + std::abs(static_cast<Complex>(trail))) +
        extendedEpsilon * steps * sizeOfRaising(nu, std::sqrt(std::norm(q)), steps) * roughSize(plain);
    return {Wide::from(static_cast<Complex>(scale * (lead + trail)), growth.twos),
            Wide::from(static_cast<Complex>(scale), growth.twos).abs() * error, loopPoints};
}

LoopArgument argumentOf(Complex z, bool modified) {
    const Extended half = Extended(z) / 2.0L;
    // −0 would lie below the cut.
    return {modified ? half * half : -half * half, logarithmOf(Extended(half.real(), half.imag() + 0.0L))};
}

/// K, Y, H¹ or H², by DLMF 10.27.4, 10.2.3 and 10.4.7–8.
Estimate secondKind(Function function, Complex nu, const LoopArgument& argument, double size) {
    const double whole = std::rint(nu.real());
    const Extended up = exponentialOf(Extended(-nu.imag(), nu.real() - whole) * longPi) *
                        (std::fmod(whole, 2) == 0 ? 1.0L : -1.0L); // e^(iπν)
    const Extended down = reciprocalOf(up);
    const Extended overSine = Extended(0, 2) * reciprocalOf(up - down);
    constexpr Extended i(0, 1);
    using Factors = std::array<Extended, 2>; // of the orders −ν and ν
    const auto [ofMinus, ofPlus] = function == Function::K    ? Factors{longPi / 2, -longPi / 2}
                                   : function == Function::Y  ? Factors{-1.0L, (up + down) / 2.0L}
                                   : function == Function::H1 ? Factors{-i, i * down}
                                                              : Factors{i, -i * up};

    // The order on the left is the larger. The product of the two orders' values is about sin πν / πν, which
    // tells whether the other matters.
    const bool minusLeads = nu.real() >= 0;
    const Estimate first =
        loopOf(minusLeads ? -nu : nu, argument, overSine * (minusLeads ? ofMinus : ofPlus));
    const Wide product = Wide::from(static_cast<Complex>(ofMinus * ofPlus * overSine)) / Wide::from(pi * nu);
    constexpr double negligibleTwos = 64;
    constexpr double twosPerArgument = 3; // each value may be e^|z| times what that takes it for
    if (product.exponent - 2 * first.value.exponent < -negligibleTwos - twosPerArgument * size)
        return first;
    const Estimate second =
        loopOf(minusLeads ? nu : -nu, argument, overSine * (minusLeads ? ofPlus : ofMinus));
    return {first.value + second.value, first.error + second.error, first.points + second.points};
}

std::optional<Estimate> combineLoops(Function function, Complex nu, Complex z) {
    constexpr double largestOrder = 50;         // beyond which the recurrence could overflow a double
    constexpr double smallestArgument = 1e-100; // and q underflow
    constexpr double nearestToWhole = 0.1;      // any nearer, and the two orders cancel
    constexpr double nearestToHalf = 0.01;      // any nearer, and cos πν has too few digits
    const double size = std::sqrt(std::norm(z));
    const double order = std::sqrt(std::norm(nu));
    const bool firstKind = function == Function::I || function == Function::J;
    // The two orders also cancel where |z| is the larger, as K then falls while I grows.
    if (size > largestLoopArgument || size < smallestArgument || order > largestOrder ||
        (!firstKind && (size > 1 + order / 2 || roughSize(nu - std::rint(nu.real())) < nearestToWhole)) ||
        (function == Function::Y && roughSize(nu - std::floor(nu.real()) - 0.5) < nearestToHalf))
        return std::nullopt;

    const LoopArgument argument = argumentOf(z, function == Function::K || function == Function::I);
    const Estimate estimate = firstKind ? loopOf(nu, argument, 1) : secondKind(function, nu, argument, size);
    constexpr double mostCancellation = 3; // with more, the saddles of the function itself do better
    const double allowed =
        mostCancellation * (4 * epsilon + extendedEpsilon * 20 * (lowestOrder + 2 * order));
    return sizeRatio(estimate.error, estimate.value) < allowed ? std::optional(estimate) : std::nullopt;
}

} // namespace
} // namespace trapeze::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace trapeze {

HWY_EXPORT(combineLoops);

std::optional<Estimate> byComplexLoop(Function function, Complex nu, Complex z) {
    return HWY_DYNAMIC_DISPATCH(combineLoops)(function, nu, z);
}

} // namespace trapeze
#endif
