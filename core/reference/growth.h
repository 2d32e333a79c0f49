#pragma once

#include "core/reference/ball_integrand.h"

// Evidence on whether ∫ g from 1 to ∞ exists. The powers are those of y.
namespace trapeze {

/// Whether `area`, which was 2^`size` at y = 2^`octave`, is seen to be far less at distances beyond the range
/// of doubles. The octaves of y^−1.01 log²⁰ y grow until y = 1e868, and those of y^(−1−1e-12) seem level.
bool fallsInTheEnd(const Term& area, double octave, double size);

/// Throws Divergence if single values of g far beyond its last scale show that, and NotKnown if its waves are
/// not seen to shrink. Extrapolation would give ∫ sin y dy a value too. Beyond `farthest`, g is not to be
/// trusted.
void refusePlainGrowth(const Term& g, const std::vector<Term>& phases, double lastScale,
                       double farthest = infinity);

/// Throws NotKnown if the terms fall for a long while and yet end far above where they were, as those of
/// e^(iy + y/1e12)/y² do. Extrapolation would not see that. Throws Divergence if they plainly grow.
void refuseLateGrowth(const Term& g, const std::vector<Term>& phases, double lastScale);

/// Whether y |g| is negligible at many points from `from` on.
bool hasDiedAway(BallIntegrand& g, double from);

/// Whether the octaves have begun to fall.
bool areFalling(const std::vector<Ball>& octaves);

} // namespace trapeze
