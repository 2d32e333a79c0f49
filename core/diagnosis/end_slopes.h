#pragma once

#include "core/study/study.h"

namespace trapeze {

/// The tangent where a leg starts or stops, of the part of g that makes the value.
struct EndSlope {
    double u = 0;     ///< as displayed
    int side = 0;     ///< +1 if the leg lies to the right
    double g = 0;     ///< in the plot's unit, as is the slope
    double slope = 0; ///< exactly 0 if it is level but for rounding; NaN if g has no power series there
};

struct EndSlopes {
    std::vector<EndSlope> ends;
    /// Σ h²/12 × (slope at the stop − slope at the start): the first term of the Euler–Maclaurin formula for
    /// the error. Nothing if that does not apply.
    std::optional<Wide> cost;
};

EndSlopes endSlopesOf(const Study& study);

} // namespace trapeze
