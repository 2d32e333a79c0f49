#pragma once

#include "core/effort.h"
#include "core/quadrature/integral.h"

namespace trapeze {

/// Where the terms of a whole line or of a loop cancel, moves u off the real axis to where their sizes add up
/// to least, which is through a saddle, but past no singularity. For a circle that chooses the radius
/// (Bornemann, 2011). `share` is how much of the way it has gone. Nothing unless that gains digits.
std::optional<Recipe> shiftedToSaddle(const Integral& integral, double share, const Effort& effort);

} // namespace trapeze
