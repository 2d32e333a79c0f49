#pragma once

#include "core/number/region.h"
#include "core/term/term.h"

#include <functional>

namespace trapeze {

/// Proves in ball arithmetic that `locus` has no zero in the boxes of `region` that `matter`, but for tiny
/// boxes, each of which it hands to `onSuspect`. One zero may lie in several of those. It stops, and returns
/// false, as soon as `onSuspect` returns false. The caller must set a Budget.
bool coverWithoutZeros(const Term& locus, const Region& region,
                       const std::function<bool(const Region&)>& matters,
                       const std::function<bool(const Region&)>& onSuspect);

} // namespace trapeze
