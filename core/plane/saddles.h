#pragma once

#include "core/number/region.h"
#include "core/term/program.h"

namespace trapeze {

/// Points where f′ = 0 and f ≠ 0.
std::vector<Complex> findSaddles(const Term& f, const Region& region);

/// The two paths of steepest descent from each saddle, as far as the region reaches.
std::vector<Polyline> descentPaths(const Term& f, const std::vector<Complex>& saddles, const Region& region);

} // namespace trapeze
