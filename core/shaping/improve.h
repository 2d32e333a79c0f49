#pragma once

#include "core/posing/parsed_scene.h"
#include "core/study/error_curve.h"

namespace trapeze {

struct Improvement {
    /// With the better contour in place and the old one pinned; unchanged if none was found.
    Method method;
    /// What each contour needs for the method's tolerance to hold at that h and at all smaller ones.
    std::optional<ErrorSample> before;
    std::optional<ErrorSample> after;
    bool found = false;
    std::string summary;
};

/// Searches analytic contours with the same ends for the fewest points. Throws Cancelled.
Improvement improve(const ParsedScene& scene, const Effort& effort = {});

} // namespace trapeze
