#pragma once

// Bessel functions of real order and positive argument. There the saddles lie in known places, so each
// contour has a closed form and h comes from a formula: nothing is traced and nothing is halved.

#include "core/special/estimate.h"

namespace trapeze {

/// Nothing outside the range for which the formulas for h are tested.
std::optional<Estimate> estimateRealBessel(Function function, double nu, double z);

} // namespace trapeze
