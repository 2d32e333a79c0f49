#pragma once

#include "core/number/region.h"
#include "core/term/term.h"

#include <functional>

namespace trapeze {

/// Enough to tell a double zero from its neighbourhood in the smallest box.
inline constexpr long coverBits = 128;

/// Proves in ball arithmetic that `locus` has no zero in the boxes of `region` that `matter`, but for tiny
/// boxes, each of which it hands to `onSuspect`. One zero may lie in several of those. It stops, and returns
/// false, as soon as `onSuspect` returns false. The caller must limit the work.
bool coverWithoutZeros(const Term& locus, const Region& region,
                       const std::function<bool(const Region&)>& matters,
                       const std::function<bool(const Region&)>& onSuspect, long bits = coverBits);

/// Whether a zero at this point would account for a suspect box.
bool isBeside(const Region& box, Complex point);

} // namespace trapeze
