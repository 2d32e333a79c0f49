#pragma once

#include "core/study/study.h"

namespace trapeze {

/// The trapezoids under the part of g that makes the value. Points are u + i g, with g in the plot's unit.
struct Trapezoids {
    /// A gap between the curve and the top of a trapezoid, as far as it keeps its sign.
    struct Sliver {
        Polyline outline;
        bool excess = false; ///< the top lies above the curve
    };

    std::vector<std::array<Complex, 2>> tops;
    std::vector<Sliver> slivers;
    /// The slivers' areas, in true size. Their difference is the error of the sum.
    Wide excess;
    Wide deficit;
};

/// Empty if there is no sum, or if its steps are too many to be told apart.
Trapezoids trapezoidsOf(const Study& study);

} // namespace trapeze
