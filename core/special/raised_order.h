#pragma once

#include "core/special/estimate.h"
#include <trapeze/special.h>
#include <utility>

namespace trapeze {

// Bessel functions at small |z|, with no tracing. With q = ±z²/4, Schläfli's integral for I or J is
//
//     (z/2)^ν / 2πi ∫ exp(s + q/s) s^−ν ds/s   round the negative axis.
//
// Integration by parts raises the order until the saddle lies well out to the right. The parabola
// √s = √s₀ + iu then crosses it, the terms are nearly exp(−2u²), and one fixed mesh serves. K, Y, H¹ and H²
// are combinations of the orders ν and −ν.

/// In long double, so that the recurrence costs none of a double's digits.
template <class Number>
struct OrderRaising {
    /// Integrates by parts so many times: s^−ν in the integrand becomes s^−(ν + steps) (lead + trail/s).
    OrderRaising(Number nu, Number q, int steps) {
        // Lommel's polynomials, times (z/2)^steps.
        Number before = 0;
        for (int k = 1; k <= steps; ++k)
            before = std::exchange(lead, (nu + static_cast<long double>(k)) * lead + q * before);
        trail = q * before;
    }

    Number lead = 1;
    Number trail;
};

/// For real ν ≥ 0 and z > 0, and not for K. Nothing if this way does not suit the point.
std::optional<Result> byRealLoop(Function function, double nu, double z);
/// For any ν, and z ≠ 0. Likewise.
std::optional<Estimate> byComplexLoop(Function function, Complex nu, Complex z);

} // namespace trapeze
