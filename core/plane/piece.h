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

/// Its parts between these values of u, which must be in order.
std::vector<Piece> splitAt(const Piece& piece, const std::vector<Term>& places);

/// Many decades, in which a slow tail shows its power.
inline constexpr double surveyReach = 1e7;

/// Sorted points that cover `range`: 1/64 apart near 0 and near a finite end, then 1.6 % apart out to 40, and
/// 5 % apart out to 1e7.
std::vector<double> surveyGrid(Interval range);

} // namespace trapeze
