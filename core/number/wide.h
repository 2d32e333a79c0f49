#pragma once

#include <complex>
#include <limits>
#include <numbers>

namespace trapeze {

using Complex = std::complex<double>;

inline constexpr double pi = std::numbers::pi;
inline constexpr double infinity = std::numeric_limits<double>::infinity();
inline constexpr double epsilon = std::numeric_limits<double>::epsilon();
inline constexpr double notANumber = std::numeric_limits<double>::quiet_NaN();

inline bool isFinite(Complex z) {
    return std::isfinite(z.real()) && std::isfinite(z.imag());
}

/// A complex number with a double's precision and a far wider range: mantissa · 2^exponent.
///
/// The larger part of the mantissa lies in [1, 2). Zero has the exponent −∞, an overflow has +∞, and an
/// undefined value such as 0/0 has a NaN mantissa.
struct Wide {
    Complex mantissa;
    double exponent = -infinity;

    static Wide from(Complex value, double exponent = 0);
    static Wide exp(std::complex<long double> logarithm);
    static Wide undefined() { return {{notANumber, notANumber}, 0}; }

    bool isZero() const { return mantissa == 0.0; }
    bool isFinite() const { return trapeze::isFinite(mantissa) && exponent < infinity; }
    bool isReal() const { return mantissa.imag() == 0; }
    double log2Abs() const;
    double log10Abs() const;
    /// The value divided by 2^shift, as plain doubles.
    Complex toComplex(double shift = 0) const;
    Wide abs() const { return from(std::abs(mantissa), exponent); }
    Wide real() const { return from(mantissa.real(), exponent); }
    Wide imag() const { return from(mantissa.imag(), exponent); }

    bool operator==(const Wide&) const = default;
};

Wide operator-(const Wide& a);
Wide operator+(const Wide& a, const Wide& b);
Wide operator-(const Wide& a, const Wide& b);
Wide operator*(const Wide& a, const Wide& b);
Wide operator*(const Wide& a, Complex b);
Wide operator/(const Wide& a, const Wide& b);

/// |a| / |b|, which may round to 0 or ∞.
double sizeRatio(const Wide& a, const Wide& b);

} // namespace trapeze
