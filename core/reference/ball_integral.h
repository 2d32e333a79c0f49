#pragma once

#include "core/reference/ball_integrand.h"

namespace trapeze {

/// ∫ g over a range whose missing ends are infinite, in ball arithmetic. Throws Divergence or NotKnown.
Ball ballIntegral(BallIntegrand& g, const std::optional<Term>& from, const std::optional<Term>& to);

} // namespace trapeze
