#pragma once

#include "core/quadrature/integral.h"

namespace trapeze {

/// The same integral, with each straight tail that oscillates as exp(iφ) turned into the valley beside it
/// (Jordan's lemma). Nothing unless there is such a tail, and the integral converges along it.
std::optional<Recipe> withEndsInValleys(const Integral& integral);

} // namespace trapeze
