#pragma once

#include "core/number/extended.h"

#include <algorithm>
#include <bit>
#include <complex>
#include <cstdint>
#include <limits>
#include <numbers>

namespace trapeze {

using Complex = std::complex<double>;

inline constexpr double pi = std::numbers::pi;
inline constexpr double infinity = std::numeric_limits<double>::infinity();
inline constexpr double epsilon = std::numeric_limits<double>::epsilon();
inline constexpr double notANumber = std::numeric_limits<double>::quiet_NaN();

/// The most lanes of doubles that any vector has.
inline constexpr std::size_t widestVector = 8;

inline bool isFinite(Complex z) {
    return std::isfinite(z.real()) && std::isfinite(z.imag());
}

/// Of a double's exponent field.
inline constexpr int exponentBias = 1023;

/// The slow path of timesPowerOfTwo, where 2^power itself is no normal double.
Complex timesExtremePowerOfTwo(Complex value, double power);

/// For a whole power. The result may overflow or underflow.
inline Complex timesPowerOfTwo(Complex value, double power) {
    return std::abs(power) < exponentBias ? value * twoToThe(power) : timesExtremePowerOfTwo(value, power);
}

/// A complex number with a double's precision and a far wider range: mantissa · 2^exponent.
///
/// The larger part of the mantissa lies in [1, 2). Zero has the exponent −∞, an overflow has +∞, and an
/// undefined value such as 0/0 has a NaN mantissa.
struct Wide {
    Complex mantissa;
    double exponent = -infinity;

    static Wide from(Complex value, double exponent = 0);
    static Wide exp(Extended logarithm);
    /// For a finite logarithm.
    static Wide exp2(double logarithm);
    static Wide undefined() { return {{notANumber, notANumber}, 0}; }

    bool isZero() const { return mantissa == 0.0; }
    bool isFinite() const { return trapeze::isFinite(mantissa) && exponent < infinity; }
    bool isReal() const { return mantissa.imag() == 0; }
    double log2Abs() const;
    double log10Abs() const;
    /// The value divided by 2^shift, as plain doubles.
    Complex toComplex(double shift = 0) const;
    Wide abs() const { return from(std::sqrt(std::norm(mantissa)), exponent); }
    Wide real() const { return from(mantissa.real(), exponent); }
    Wide imag() const { return from(mantissa.imag(), exponent); }

    bool operator==(const Wide&) const = default;

private:
    static Wide fromExtreme(Complex value, double exponent);
};

inline Wide Wide::from(Complex value, double exponent) {
    constexpr double extreme = 0x1p1000; // short of this, the value and its reciprocal are normal doubles
    const double re = std::abs(value.real());
    const double im = std::abs(value.imag());
    if (!(re + im > 1 / extreme && re + im < extreme && exponent > -infinity))
        return fromExtreme(value, exponent);
    const std::uint64_t field = std::bit_cast<std::uint64_t>(std::max(re, im)) >> 52U;
    return {value * std::bit_cast<double>((2046 - field) << 52U),
            exponent + static_cast<double>(static_cast<std::int64_t>(field) - exponentBias)};
}

Wide operator-(const Wide& a);
Wide operator+(const Wide& a, const Wide& b);
Wide operator-(const Wide& a, const Wide& b);
Wide operator/(const Wide& a, const Wide& b);

inline Wide operator*(const Wide& a, const Wide& b) {
    return Wide::from(a.mantissa * b.mantissa, a.exponent + b.exponent);
}

inline Wide operator*(const Wide& a, Complex b) {
    return a * Wide::from(b);
}

/// |a| / |b|, which may round to 0 or ∞.
double sizeRatio(const Wide& a, const Wide& b);

} // namespace trapeze
