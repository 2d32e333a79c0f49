#pragma once

#include "core/reference/ball_integrand.h"

namespace trapeze {

/// ∫ g from `from` to ∞, extrapolated from the areas of some dozens of waves. `phases` are those of g, and
/// `from` lies beyond its last scale. Throws Divergence or NotKnown.
Ball oscillatingTail(BallIntegrand& g, const std::vector<Term>& phases, double from);

} // namespace trapeze
