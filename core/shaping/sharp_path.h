#pragma once

#include "core/study/study.h"

namespace trapeze {

/// The path before it was rounded or fitted, to which its handles belong. Its infinite ends reach far beyond
/// `region`. Empty if the contour is no path, or is summed just as it was typed.
Polyline sharpPathOf(const ParsedContour& contour, const Region& region);

} // namespace trapeze
