#pragma once

// What to do at a mesh point where the formula for g is undefined.

#include "core/term/program.h"

#include <optional>

namespace trapeze {

/// The p in |g| ~ |u − at|^p just to one side of `at`; NaN if g is undefined there too.
double localPower(const Program& g, double at, int side);

inline bool isIntegrable(double power) {
    constexpr double lowestPower = -0.999; // −1 with a margin, since localPower is good to about 1e-4
    return !(power < lowestPower);
}

/// The term to use at `at`: the limit of g, or the mean of its two limits at a jump, or zero at an integrable
/// singularity, which is then simply left out. Nothing at a pole. `side` is ±1 at an end and 0 inside.
std::optional<Wide> termInTheLimit(const Program& g, double at, int side);

} // namespace trapeze
