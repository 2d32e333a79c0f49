#pragma once

#include "core/number/region.h"
#include "core/term/term.h"

#include <optional>

namespace trapeze {

/// A smooth stretch of a contour: t(u) over a range of u. A missing end is infinite.
struct Piece {
    Term t;
    std::optional<Term> from;
    std::optional<Term> to;
    double origin = 0;     ///< added to u for display, so that the legs of a path follow one another
    bool reversed = false; ///< travelled from `to` to `from`
};

inline Interval rangeOf(const Piece& piece) {
    return {piece.from ? piece.from->number().real() : -infinity,
            piece.to ? piece.to->number().real() : infinity};
}

} // namespace trapeze
