#pragma once

#include "core/effort.h"
#include "core/quadrature/integral.h"

namespace trapeze {

/// The 1/h at which a fitted contour has been made to reach full precision.
inline constexpr double fittedInvH = 8;

/// A fitted contour that turns elsewhere and less far than that of fitted(), and so shares no point with it.
/// Nothing unless the contour leaves its route at all. Throws Cancelled.
std::optional<Integral> secondContour(const Recipe& posed, const Effort& effort);

/// The same integral on a contour that suits its integrand. `progress` runs from 0, for the contour as it is
/// posed, to 1. Throws Cancelled.
Integral fitted(Recipe posed, double progress, const Effort& effort);

} // namespace trapeze
