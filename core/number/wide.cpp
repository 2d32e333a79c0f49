#include "core/number/wide.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>

namespace trapeze {
namespace {

Complex timesPowerOfTwo(Complex value, double power) {
    constexpr int bias = 1023;
    if (std::abs(power) < bias) // ten times faster than ldexp, and every term of a sum passes through here
        return value * std::bit_cast<double>(static_cast<std::uint64_t>(power + bias) << 52U);
    if (std::isnan(power))
        return {notANumber, notANumber};
    const int shift = static_cast<int>(std::clamp(power, -4.0 * bias, 4.0 * bias));
    return {std::ldexp(value.real(), shift), std::ldexp(value.imag(), shift)};
}

} // namespace

Wide Wide::from(Complex value, double exponent) {
    if (!trapeze::isFinite(value) || std::isnan(exponent))
        return undefined();
    if (value == 0.0 || exponent == -infinity)
        return {};
    const double shift = std::logb(std::max(std::abs(value.real()), std::abs(value.imag())));
    return {timesPowerOfTwo(value, -shift), exponent + shift};
}

Wide Wide::exp(std::complex<long double> logarithm) {
    constexpr long double ln2 = std::numbers::ln2_v<long double>;
    const long double twos = std::rint(logarithm.real() / ln2);
    return from(static_cast<Complex>(std::exp(logarithm - twos * ln2)), static_cast<double>(twos));
}

double Wide::log2Abs() const {
    return exponent + 0.5 * std::log2(mantissa.real() * mantissa.real() + mantissa.imag() * mantissa.imag());
}

double Wide::log10Abs() const {
    return log2Abs() * (std::numbers::ln2 / std::numbers::ln10);
}

Complex Wide::toComplex(double shift) const {
    return isZero() ? Complex() : timesPowerOfTwo(mantissa, exponent - shift);
}

Wide operator-(const Wide& a) {
    return {-a.mantissa, a.exponent};
}

Wide operator+(const Wide& a, const Wide& b) {
    const double exponent = std::max(a.exponent, b.exponent);
    return Wide::from(a.toComplex(exponent) + b.toComplex(exponent), exponent);
}

Wide operator-(const Wide& a, const Wide& b) {
    return a + -b;
}

Wide operator*(const Wide& a, const Wide& b) {
    return Wide::from(a.mantissa * b.mantissa, a.exponent + b.exponent);
}

Wide operator*(const Wide& a, Complex b) {
    return a * Wide::from(b);
}

Wide operator/(const Wide& a, const Wide& b) {
    return Wide::from(a.mantissa / b.mantissa, a.exponent - b.exponent);
}

double sizeRatio(const Wide& a, const Wide& b) {
    if (a.isZero())
        return 0;
    return b.isZero() ? infinity : std::abs((a / b).toComplex());
}

} // namespace trapeze
