#pragma once

// One check for each finding code, each in a file of its own. A check measures, decides and then words.

#include "core/diagnosis/measurements.h"

namespace trapeze {

using Findings = std::vector<Finding>;

Findings checkDivergence(const Measurements& measured);
Findings checkCrossedSingularity(const Measurements& measured);
Findings checkNearSingularity(const Measurements& measured);
Findings checkKink(const Measurements& measured);
Findings checkEndpoint(const Measurements& measured);
Findings checkCancellation(const Measurements& measured);
Findings checkSlowDecay(const Measurements& measured);
Findings checkResolution(const Measurements& measured);

} // namespace trapeze
