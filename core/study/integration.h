#pragma once

#include "core/effort.h"
#include "core/posing/parsed_scene.h"
#include "core/precise/ball.h"

namespace trapeze {

/// The value of a problem from trapezoid sums on its automatic contour.
struct Integration {
    enum class Status { Ok, Inaccurate, Divergent, Error };

    /// What has confirmed the value. Ball arithmetic gives a proof, or an estimate if it had to extrapolate.
    enum class Check { None, Proof, Estimate, SecondContour };

    Status status = Status::Error;
    Check checkedBy = Check::None; ///< None unless the status is Ok
    std::optional<Ball> value;
    double errorEstimate = infinity; ///< relative, or absolute where the value is 0
    std::size_t points = 0;          ///< of the sum that gave the value
    std::size_t evaluations = 0;     ///< of any formula, in the search and the check too
    std::string explanation;
};

/// To the method's tolerance, or with its digits. The value is a trapezoid sum, and is Ok only if the
/// reference confirms it. The method's effort limits the work, which by default takes some seconds at most.
/// Throws Cancelled.
Integration integrate(const ParsedScene& scene, const Effort& effort = {});

/// The sentence for the command line when a budget of work has ended.
std::string moreEffortProse(const Method& method);

} // namespace trapeze
