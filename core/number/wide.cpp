#include "core/number/wide.h"

#include <cmath>

namespace trapeze {

Complex timesExtremePowerOfTwo(Complex value, double power) {
    if (std::isnan(power))
        return {notANumber, notANumber};
    constexpr double widestShift = 4.0 * exponentBias; // takes any double to 0 or ∞, and fits into an int
    const int shift = static_cast<int>(std::clamp(power, -widestShift, widestShift));
    return {std::ldexp(value.real(), shift), std::ldexp(value.imag(), shift)};
}

Wide Wide::fromExtreme(Complex value, double exponent) {
    if (!trapeze::isFinite(value) || std::isnan(exponent))
        return undefined();
    if (value == 0.0 || exponent == -infinity)
        return {};
    const double shift = std::logb(std::max(std::abs(value.real()), std::abs(value.imag())));
    return {timesPowerOfTwo(value, -shift), exponent + shift};
}

Wide Wide::exp(Extended logarithm) {
    // Beyond 2^52 the exponent's own rounding leaves no mantissa to find.
    const bool vast = std::abs(logarithm.real()) > 0x1p52L;
    const Growth size =
        vast ? Growth{1, static_cast<double>(std::rint(logarithm.real() * std::numbers::log2e))}
             : growthOf(logarithm.real());
    return from(static_cast<Complex>(size.mantissa * rotationBy(logarithm.imag())), size.twos);
}

Wide Wide::exp2(double logarithm) {
    const double whole = std::floor(logarithm);
    return from(std::exp2(logarithm - whole), whole);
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
    if (a.isZero() && b.isFinite())
        return b;
    const double exponent = std::max(a.exponent, b.exponent);
    return Wide::from(a.toComplex(exponent) + b.toComplex(exponent), exponent);
}

Wide operator-(const Wide& a, const Wide& b) {
    return a + -b;
}

Wide operator/(const Wide& a, const Wide& b) {
    return Wide::from(a.mantissa / b.mantissa, a.exponent - b.exponent);
}

double sizeRatio(const Wide& a, const Wide& b) {
    if (a.isZero())
        return 0;
    if (b.isZero())
        return infinity;
    return timesPowerOfTwo(std::sqrt(std::norm(a.mantissa) / std::norm(b.mantissa)), a.exponent - b.exponent)
        .real();
}

} // namespace trapeze
