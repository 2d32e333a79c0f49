#pragma once

#include "core/number/wide.h"

#include <optional>

namespace trapeze {

/// Between |z| and √2 |z|, and far cheaper.
inline double roughSize(Complex z) {
    return std::abs(z.real()) + std::abs(z.imag());
}

/// φ(t) = νt − a·eᵗ − b·e⁻ᵗ about a point t₀. Far up a range, φ is huge and only its differences are
/// accurate.
struct LocalExponent {
    static LocalExponent about(Complex origin, Complex nu, Complex a, Complex b);

    Complex origin;
    Extended height; ///< φ(t₀)
    Complex nu;
    Complex right; ///< a·e^t₀
    Complex left;  ///< b·e^−t₀

    double heightError() const {
        return extendedEpsilon *
               (roughSize(nu) * (3 + roughSize(origin)) + roughSize(right) + roughSize(left));
    }
};

/// φ as a whole. Every Bessel function is an integral of e^φ with a = b, and 1/Γ one with b = 0.
///
/// e^φ has a row of valleys on the right, at Im t = −angle + 2πk, and with b ≠ 0 one on the left, at
/// Im t = angle + 2πk. A step of 2πi in t only multiplies it by q = e^(2πiν).
struct Exponent {
    Complex nu;
    Complex a;
    bool twoSided = true; ///< b = a; otherwise b = 0
    double angle = 0;     ///< arg a, on whichever sheet the function needs

    Complex b() const { return twoSided ? a : 0.0; }
    LocalExponent about(Complex origin) const { return LocalExponent::about(origin, nu, a, b()); }
};

/// An integral of exp(φ − φ(t₀)), with a bound on its absolute error.
struct Total {
    Complex sum;
    double error = 0;
    std::size_t points = 0;
};

/// e^(2πi·turns), exact at the quarter turns.
Wide ofTurns(Extended turns);

} // namespace trapeze
