#pragma once

#include "core/plane/singularities.h"

#include <optional>

namespace trapeze {

/// How often the closed polygon winds anticlockwise round the point.
int windingNumber(const Polyline& loop, Complex point);

/// Of the singularities of f that two contours with the same ends pass on different sides, the one nearest
/// the origin. The search covers `near`, and the square about the origin that holds it.
std::optional<Singularity> singularityBetween(const Term& f, const Polyline& one, const Polyline& other,
                                              const Region& near);

} // namespace trapeze
