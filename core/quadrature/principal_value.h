#pragma once

#include "core/effort.h"
#include "core/quadrature/integral.h"

namespace trapeze {

/// Cauchy's principal value, as the mean of two contours that swerve round each pole on opposite
/// sides. They swerve smoothly, so the sums converge as they would without the poles. Nothing if the contour
/// meets no pole, or one that cannot be passed so.
std::optional<Recipe> roundThePoles(const Integral& integral, const Effort& effort = {});

} // namespace trapeze
