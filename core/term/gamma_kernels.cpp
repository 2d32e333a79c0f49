// The formulas are those of the NIST Digital Library of Mathematical Functions, sections 5.5, 5.11 and 5.15.

#include "core/term/gamma_kernels.h"

#include <optional>
#include <vector>

namespace trapeze::kernels {
namespace {

/// B₂, B₄ …
constexpr std::array<long double, 10> bernoulli = {1.0L / 6,       -1.0L / 30,      1.0L / 42, -1.0L / 30,
                                                   5.0L / 66,      -691.0L / 2730,  7.0L / 6,  -3617.0L / 510,
                                                   43867.0L / 798, -174611.0L / 330};
/// From here on the last term of the series is below 1e-18.
constexpr long double asymptoticFrom = 10;
/// Below 2^−70 the leading term at the pole is all there is.
constexpr double tinyTwos = -70;

/// Nothing at a pole, or beyond the range in which a phase means anything.
std::optional<Extended> regularPoint(const Wide& z) {
    constexpr double mostTwos = 1000;
    const Complex x = z.toComplex();
    const bool pole = x.imag() == 0 && x.real() <= 0 && x.real() == std::rint(x.real());
    return z.isFinite() && z.exponent < mostTwos && !pole ? std::optional(Extended(x)) : std::nullopt;
}

/// e^(2πiz) − 1 in the upper half plane, accurate next to the whole numbers too.
Extended turnLessOne(Extended z) {
    const long double fall = -2 * longPi * z.imag();
    const Extended half = rotationBy(longPi * (z.real() - std::rint(z.real())));
    const long double lessOne = std::expm1(fall);
    return lessOne + (lessOne + 1) * Extended(0, 2 * half.imag()) * half;
}

/// For Im z ≥ 0.
Extended upperLogGamma(Extended z) {
    if (z.real() < 0) {
        // This branch of log sin πz is continuous in the upper half plane.
        const Extended logSine = Extended(0, longPi) * (0.5L - z) + logarithmOf(-turnLessOne(z) / 2.0L);
        return std::log(longPi) - logSine - std::conj(upperLogGamma(1.0L - std::conj(z)));
    }
    Extended product = 1;
    long double turns = 0;
    for (; std::norm(z) < asymptoticFrom * asymptoticFrom; z += 1) {
        const bool wasAbove = product.imag() >= 0;
        product *= z;
        turns += wasAbove && product.imag() < 0 ? 1 : 0;
    }
    const Extended inverse = reciprocalOf(z);
    const Extended square = inverse * inverse;
    Extended series;
    for (std::size_t k = bernoulli.size(); k > 0; --k)
        series = series * square + bernoulli.at(k - 1) / static_cast<long double>(2 * k * (2 * k - 1));
    const Extended shift = product == 1.0L ? 0 : logarithmOf(product) + Extended(0, 2 * longPi * turns);
    return (z - 0.5L) * logarithmOf(z) - z + std::log(2 * longPi) / 2 + series * inverse - shift;
}

Extended logGammaOf(Extended z) {
    return z.imag() < 0 ? std::conj(upperLogGamma(std::conj(z))) : upperLogGamma(z);
}

Wide gammaToThe(long double power, Extended z) {
    const Wide value = Wide::exp(power * logGammaOf(z));
    return z.imag() == 0 ? value.real() : value;
}

Extended powerOf(Extended base, int exponent) {
    Extended power = 1;
    for (int k = 0; k < exponent; ++k)
        power *= base;
    return power;
}

/// The derivative of π cot πz of this order, for Im z ≥ 0. It is a polynomial in q = 1/(e^(2πiz) − 1), since
/// cot πz = i (1 + 2q) and q′ = −2πi (q + q²).
Extended cotangentDerivative(int order, Extended z) {
    std::vector<long double> polynomial = {1, 2};
    for (int k = 0; k < order; ++k) {
        polynomial.push_back(0);
        for (std::size_t n = polynomial.size() - 1; n > 0; --n)
            polynomial[n] = static_cast<long double>(n) * polynomial[n] +
                            static_cast<long double>(n - 1) * polynomial[n - 1];
        polynomial[0] = 0;
    }
    const Extended q = reciprocalOf(turnLessOne(z));
    Extended value;
    for (auto coefficient = polynomial.rbegin(); coefficient != polynomial.rend(); ++coefficient)
        value = value * q + *coefficient;
    return Extended(0, longPi) * powerOf({0, -2 * longPi}, order) * value;
}

Extended polygammaOf(int order, Extended z) {
    if (z.imag() < 0)
        return std::conj(polygammaOf(order, std::conj(z)));
    const long double sign = order % 2 == 0 ? -1 : 1;
    // The polynomial cancels far from the axis, where the series holds on the left too.
    if (z.real() < 0 && z.imag() < 2 * asymptoticFrom + order && (z.imag() < 1 || z.real() < -100))
        return -sign * polygammaOf(order, 1.0L - z) - cotangentDerivative(order, z);
    const long double far = asymptoticFrom + order;
    Extended sum;
    for (; std::norm(z) < far * far || (z.real() < 0 && z.imag() < 2 * asymptoticFrom + order); z += 1)
        sum += powerOf(reciprocalOf(z), order + 1);
    const Extended inverse = reciprocalOf(z);
    Extended power = powerOf(inverse, order);
    sum += (order == 0 ? -logarithmOf(z) : power / static_cast<long double>(order)) + power * inverse / 2.0L;
    long double coefficient = (order + 1) / 2.0L; // (2k + m − 1)! / ((2k)! m!)
    for (int k = 1; k <= std::ssize(bernoulli); ++k) {
        power *= inverse * inverse;
        sum += bernoulli.at(static_cast<std::size_t>(k - 1)) * coefficient * power;
        coefficient *=
            static_cast<long double>((2 * k + order) * (2 * k + order + 1)) / ((2 * k + 1) * (2 * k + 2));
    }
    return sign * std::tgamma(order + 1.0L) * sum;
}

} // namespace

Wide logGamma(const Wide& z) {
    if (!z.isZero() && z.exponent < tinyTwos)
        return Wide::from(-std::log(z.mantissa) - z.exponent * std::numbers::ln2);
    const std::optional<Extended> x = regularPoint(z);
    return x ? Wide::from(static_cast<Complex>(logGammaOf(*x))) : Wide::undefined();
}

Wide gamma(const Wide& z) {
    if (!z.isZero() && z.exponent < tinyTwos)
        return Wide::from(1) / z;
    const std::optional<Extended> x = regularPoint(z);
    return x ? gammaToThe(1, *x) : Wide::undefined();
}

Wide reciprocalGamma(const Wide& z) {
    if (z.exponent < tinyTwos)
        return z;
    const std::optional<Extended> x = regularPoint(z);
    return x ? gammaToThe(-1, *x) : z.isReal() && z.mantissa.real() < 0 ? Wide() : Wide::undefined();
}

Wide polygamma(const Wide& order, const Wide& z) {
    constexpr double highestOrder = 20;
    const Complex m = order.toComplex();
    const std::optional<Extended> x = regularPoint(z);
    if (!x || !(m.real() >= 0 && m.real() <= highestOrder) || m != std::rint(m.real()))
        return Wide::undefined();
    const Wide value = Wide::from(static_cast<Complex>(polygammaOf(static_cast<int>(m.real()), *x)));
    return z.isReal() ? value.real() : value;
}

} // namespace trapeze::kernels
