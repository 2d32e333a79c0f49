#pragma once

// Which sums make up a function. An integral between two valleys is a combination of at most two integrals
// through saddles, with factors that are ratios of polynomials in q. None of these sums cancels, and the
// factors bring in every reflection and continuation formula by themselves.

#include "core/special/polynomial.h"
#include "core/special/smooth_contour.h"

#include <trapeze/special.h>

namespace trapeze {

/// value = constant · e^(2πi·turnsPerOrder·ν) · Σ numerator / denominator · ∫ e^φ dt.
struct SaddlePlan {
    struct Sum {
        SmoothContour contour;
        Polynomial numerator;
    };

    Exponent exponent;
    Complex constant;
    bool overPi = false; ///< a further factor 1/π, kept apart so that it can be had to many digits
    double turnsPerOrder = 0;
    Polynomial denominator;
    std::vector<Sum> sums;
};

/// For a Bessel function with z ≠ 0. `depth` is how far below a saddle terms count, as a logarithm.
std::optional<SaddlePlan> planBessel(Function function, Complex nu, Complex z, double depth);

/// For 1/Γ(z) = (1/2πi) ∫ exp(eᵗ + (1 − z)t) dt, with |z − 1| ≥ 2, since the saddle is at log(z − 1).
std::optional<SaddlePlan> planReciprocalGamma(Complex z, double depth);

/// The whole steps that take z far enough from 1 for planReciprocalGamma.
int gammaShift(Complex z);

} // namespace trapeze
