#pragma once

#include "core/term/term.h"

#include <optional>

namespace trapeze {

/// One end of the variable's range.
struct Approach {
    int side;                  ///< −1 for the lower end, +1 for the upper
    std::optional<Term> limit; ///< the end itself, if it is finite
    double probe;              ///< a point so near the end that whatever settles has settled
    double handover;           ///< the rewritten form is used from here outwards
};

/// The same function, rewritten so that differences which vanish at the end keep their relative accuracy.
///
/// With t = tanh u, 1 − t² rounds to zero while the terms still matter. So each part of the formula is split
/// into its limit and an offset from it, by identities such as tanh u = 1 − 2/(e²ᵘ + 1). Where limits cancel,
/// the offset alone is the answer.
Term keepAccurateTowards(const Term& term, const Approach& approach);

} // namespace trapeze
