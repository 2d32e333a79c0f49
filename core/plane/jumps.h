#pragma once

#include "core/plane/loop.h"

namespace trapeze {

/// A point at which f jumps as one walks round the loop. Where the loop crosses a cut out and back at the
/// same place, that does not count. A contour that lies on a cut jumps where the loop leaves it for the other
/// side.
std::optional<Complex> jumpAlong(const Loop& loop, const Term& f);

} // namespace trapeze
