#pragma once

#include "core/plane/singularities.h"

#include <optional>

namespace trapeze {

/// What a view marks on top of a landscape.
struct Landmarks {
    std::vector<Complex> saddles;
    std::vector<Singularity> singularities;
    std::vector<Polyline> cuts;
    std::vector<Polyline> descents;
    std::optional<Complex> valley; ///< a good place for that word: deep, and beside the contour
    std::optional<Complex> hill;
};

/// `level` is the log₂|f| from which hills and valleys are reckoned.
Landmarks findLandmarks(const Term& f, const Region& region, double level, const Polyline& contour,
                        bool withSaddles, bool withDescents);

} // namespace trapeze
