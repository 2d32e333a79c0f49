#pragma once

#include "core/effort.h"
#include "core/quadrature/integral.h"

namespace trapeze {

/// The 1/h at which a fitted contour has been made to reach full precision.
inline constexpr double fittedInvH = 8;

/// The problem along the contour, which is first fitted to the integrand if it asks for that. Throws
/// Cancelled.
Integral integralAlong(const ParsedProblem& problem, const ParsedContour& contour, const Effort& effort = {});

} // namespace trapeze
