#pragma once

#include "core/effort.h"
#include "core/posing/parsed_scene.h"
#include "core/precise/ball.h"

namespace trapeze {

/// The value of a problem from trapezoid sums on its automatic contour.
struct Integration {
    enum class Status { Ok, Inaccurate, Divergent, Error };

    Status status = Status::Error;
    std::optional<Ball> value;
    double errorEstimate = infinity; ///< relative, or absolute where the value is 0
    std::size_t points = 0;          ///< of the sum that gave the value
    std::size_t evaluations = 0;     ///< of any formula, in the search and the check too
    std::string explanation;
};

/// To the method's tolerance, or with its digits. The reference may veto Ok and say how many digits cancel,
/// but the value is a trapezoid sum. It gives its best after about two seconds. Throws Cancelled.
Integration integrate(const ParsedScene& scene, const Effort& effort = {});

} // namespace trapeze
