#pragma once

#include "core/special/saddle_plan.h"

namespace trapeze {

/// A value with a bound on its absolute error.
struct Estimate {
    Wide value;
    Wide error;
    std::size_t points = 0;
};

/// How far below its saddle a sum in doubles is cut off: e⁻⁴¹ is a hundredth of ε.
inline constexpr double depthForDoubles = 41;

/// Halves h for each sum of the plan until it stands still.
Estimate sumPlan(const SaddlePlan& plan);

/// 1/Γ(z), which is zero at the poles of Γ.
std::optional<Estimate> estimateReciprocalGamma(Complex z);

/// ζ(z) for z ≠ 1.
std::optional<Estimate> estimateZeta(Complex z);

/// ζ(z) = Σ n⁻ᶻ for n ≤ N, plus π/(2(z − 1)) ∫ (N + ½ + iu)^(1−z) sech²(πu) du. The finite sum is the
/// residues of the poles that the line has passed. This is the N for which the integrand has no hill.
int zetaResidues(Complex z);

/// To the left of this the terms above cancel, and the reflection formula takes over.
inline constexpr double zetaReflectsBelow = -0.5;

} // namespace trapeze
