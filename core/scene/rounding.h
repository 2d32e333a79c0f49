#pragma once

#include "core/scene/geometry.h"

namespace trapeze {

/// A path of straight legs as one analytic curve; `amount` runs from just above 0 (nearly sharp) to 1.
///
/// Each corner's ramp max(x, 0) becomes r log(1 + e^(x/r)), which is analytic for |Im x| < πr. The path is
/// first continued by point reflection through each finite end, or periodically if it is closed. That keeps
/// the ends in place, and keeps g even about an end wherever f is. `digits` is the scene's.
Piece rounded(const Path& path, double amount, int digits);

} // namespace trapeze
