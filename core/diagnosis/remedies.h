#pragma once

// Remedies are found by trial: each check lists changes that might help, and offers one that does.

#include "core/diagnosis/measurements.h"
#include "core/shaping/curve.h"

#include <functional>

namespace trapeze {

using Remedies = std::vector<Remedy>;

Remedies operator+(Remedies first, const Remedies& second);

Remedy withContour(std::string label, const ParsedScene& scene, Contour contour);

/// The problem that `method`'s contour poses.
Restatement adopting(std::string label, const ParsedScene& scene, const Method& method);

Remedies automaticContour(const ParsedScene& scene);
/// The default c, and the route as posed or the paper's contour, if the scene has others.
Remedies backToDefault(const ParsedScene& scene);
/// Values of c across its slider.
Remedies otherConstants(const ParsedScene& scene);
Remedies roundings(const ParsedScene& scene);

/// The contours that `vary` makes from the scene's, if that is one formula.
Remedies variations(const ParsedScene& scene, const std::string& label,
                    const std::function<std::vector<Curve>(const Curve&)>& vary);
/// The first guesses of Improve: smooth contours with the same ends.
Remedies smoothContours(const Measurements& measured);
/// Takahasi and Mori's maps (1974).
Remedies mappedEnds(const ParsedScene& scene);

/// The automatic contour, if it does better than the scene's own.
std::optional<Remedy> lastResort(const Measurements& measured);
Remedies withCarefulTerms(Remedies remedies);
/// A 1/h at which the error curve has come down, if it does.
std::optional<Remedy> finerStep(const Measurements& measured);

struct Demands {
    double mostPoints = infinity;
    double highestFloor = 1e-3; ///< with fewer digits than that, nothing has been cured
    bool fewestPoints = false;  ///< try them all, not just until one works
    bool patient = false;       ///< allow each more than the work of a draft
};

/// A candidate whose sums converge to the answer, right down to round-off. Where the answer is not known, one
/// whose sums converge.
std::optional<Remedy> cureAmong(const Measurements& measured, const Remedies& candidates,
                                const Demands& demands = {});

} // namespace trapeze
