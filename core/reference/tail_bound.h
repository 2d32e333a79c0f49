#pragma once

#include "core/term/term.h"

#include <optional>

namespace trapeze {

struct TailBound {
    Wide size;    ///< of ∫|g| from the given point to ∞
    double power; ///< |g| falls at least like y to this
};

/// A proof that the tail is small, where one can be had from the powers of y in the formula.
std::optional<TailBound> boundTail(const Term& g, double from);

} // namespace trapeze
