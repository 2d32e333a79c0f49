#pragma once

#include "core/quadrature/integral.h"

namespace trapeze {

/// Ends each straight tail that oscillates beyond all singularities, and goes on from there with each of its
/// waves into that wave's own valley, by Jordan's lemma. Each becomes a summand. `share` is how much of its
/// angle it has turned. Nothing if there is no such tail.
std::optional<Recipe> withTailsTurned(const Recipe& recipe, double share);

} // namespace trapeze
