#pragma once

#include "core/precise/ball.h"

#include <vector>

// The sum of a series from its first terms. The radius is an estimate, from the same with fewer terms.
namespace trapeze {

/// Wynn's ε algorithm (1956), for terms that are sums of geometric ones, also with slowly varying factors.
Ball sumByEpsilon(const std::vector<Ball>& terms);
/// Levin's u transform (1973), for terms that fall like a power of first + n.
Ball sumByLevin(const std::vector<Ball>& terms, double first);

} // namespace trapeze
