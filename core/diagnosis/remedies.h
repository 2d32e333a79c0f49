#pragma once

// Remedies are found by trial: each check lists changes that might help, and offers one that does.

#include "core/diagnosis/measurements.h"

namespace trapeze {

using Remedies = std::vector<Remedy>;

Remedies operator+(Remedies first, const Remedies& second);

Remedies automaticContour(const Scene& scene);
/// The integral's default contour and c, if the scene has others.
Remedies defaultContour(const Scene& scene);
/// Values of c across its slider.
Remedies otherConstants(const Scene& scene);
Remedies roundings(const Scene& scene);
/// The contour with `u` replaced by each formula, over the whole line or, with `keepRange`, its own range.
Remedies substitutions(const Scene& scene, const std::string& label, const std::vector<std::string>& formulas,
                       bool keepRange = false);
/// The formulas, with t standing for the contour's own.
Remedies reshapings(const Scene& scene, const std::string& label, const std::vector<std::string>& formulas);
/// The first guesses of Improve: smooth contours with the same ends.
Remedies smoothContours(const Measurements& measured, const std::string& label);
Remedies doubleExponential(const Measurements& measured);

struct Demands {
    double mostPoints = infinity;
    double highestFloor = 1e-3;
    bool fewestPoints = false; ///< try them all, not just until one works
};

/// A candidate whose sums converge to the scene's value, right down to round-off.
std::optional<Remedy> cureAmong(const Measurements& measured, const Remedies& candidates,
                                const Demands& demands = {});

} // namespace trapeze
