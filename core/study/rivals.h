#pragma once

#include "core/study/error_curve.h"

namespace trapeze {

/// The errors of another rule on the same g. They are for comparison, and never give a value.
struct Rival {
    std::string name;
    std::vector<ErrorSample> samples; ///< each at the 1/h for which the trapezoid rule takes as many points
};

/// Simpson's rule, and Gauss and Legendre's. Both cover what a trapezoid sum with this cut-off covers. There
/// are none for a contour that depends on h. Throws Cancelled.
std::vector<Rival> rivalsOf(const Integral& integral, const Reference& reference, double cutoff,
                            const Effort& effort);

} // namespace trapeze
