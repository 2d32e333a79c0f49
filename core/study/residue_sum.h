#pragma once

#include "core/plane/singularities.h"

namespace trapeze {

struct Study;

/// What the residue theorem says of a closed contour, or of the loop that a contour forms with the route.
struct ResidueSum {
    struct Pole {
        Singularity singularity;
        double winding; ///< a half where a principal value runs through it
    };

    std::vector<Pole> poles; ///< those that the loop winds round
    Wide total;              ///< 2πi Σ winding · residue, times the factor in front
    bool closed = false;     ///< the total is the contour's value, and not its difference from the answer
};

/// Nothing where there are no poles, or where the theorem does not hold, as with a cut inside the loop.
std::optional<ResidueSum> residueSumOf(const Study& study);

} // namespace trapeze
