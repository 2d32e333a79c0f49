#pragma once

#include "core/reference/ball_integrand.h"

// Evidence on whether ∫ g from 1 to ∞ exists. The powers are those of y.
namespace trapeze {

/// From single values out to 1e60 times the last scale, if y |g| plainly grows. g must not oscillate.
std::optional<Divergence> plainGrowth(BallIntegrand& g, double lastScale);

/// From the integrals over successive octaves, if those have a steady ratio of at least 1.
std::optional<Divergence> steadyGrowth(const std::vector<Ball>& octaves);

/// Whether y |g| is negligible at many points from `from` on.
bool hasDiedAway(BallIntegrand& g, double from);

/// Whether the octaves have begun to fall.
bool areFalling(const std::vector<Ball>& octaves);

} // namespace trapeze
