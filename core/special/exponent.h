#pragma once

#include "core/number/wide.h"

#include <optional>

namespace trapeze {

using Extended = std::complex<long double>;

/// φ(t) = νt − a·eᵗ − b·e⁻ᵗ. Every Bessel function is an integral of e^φ with a = b, and 1/Γ one with b = 0.
///
/// e^φ has a row of valleys on the right, at Im t = −angle + 2πk, and with b ≠ 0 one on the left, at
/// Im t = angle + 2πk. A step of 2πi in t only multiplies it by q = e^(2πiν).
struct Exponent {
    Complex nu;
    Complex a;
    bool twoSided = true; ///< b = a; otherwise b = 0
    double angle = 0;     ///< arg a, on whichever sheet the function needs

    Complex b() const { return twoSided ? a : 0.0; }
};

/// φ about a point t₀. Far up a range, φ itself is huge and only differences of it are accurate.
struct LocalExponent {
    LocalExponent(const Exponent& exponent, Complex origin);

    /// φ(t₀ + offset) − φ(t₀).
    Complex rise(Complex offset) const;

    Complex origin;
    Extended height; ///< φ(t₀)
    Complex nu;
    Complex right; ///< a·e^t₀
    Complex left;  ///< b·e^−t₀
};

/// e^(2πi·turns), exact at the quarter turns.
Wide ofTurns(Extended turns);

} // namespace trapeze
