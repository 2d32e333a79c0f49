#pragma once

#include "core/effort.h"
#include "core/quadrature/integral.h"

namespace trapeze {

/// A way of moving a contour less far than the guard allows, which is therefore allowed too.
struct Deformation {
    double share = 1; ///< of the angle of a turn, or of the height of a shift
    double delay = 1; ///< a tail turns so many times further out than it could
};

/// Ends each straight tail that oscillates at a point beyond all singularities, and goes on from there with
/// each of its waves into that wave's own valley, by Jordan's lemma. Each becomes a summand. `share` is how
/// much of its angle it has turned. Nothing if there is no such tail.
std::optional<Recipe> withTailsTurned(const Recipe& recipe, const Deformation& deformation,
                                      const Effort& effort);

} // namespace trapeze
