#pragma once

#include "core/effort.h"
#include "core/quadrature/integral.h"

namespace trapeze {

/// The 1/h at which a fitted contour has been made to reach full precision.
inline constexpr double fittedInvH = 8;

/// The same integral on a contour that suits its integrand. `progress` runs from 0, for the contour as it is
/// posed, to 1. Throws Cancelled.
Integral fitted(Recipe posed, double progress, const Effort& effort);

} // namespace trapeze
