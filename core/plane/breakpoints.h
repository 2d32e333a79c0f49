#pragma once

#include "core/plane/piece.h"

namespace trapeze {

/// A point inside a leg where the formula for g stops being analytic.
struct Breakpoint {
    enum class Cause {
        Fold,        ///< a fold or a jump, as of abs or sign at zero
        BranchPoint, ///< the contour runs through the end of a cut
        Cut          ///< the contour crosses a cut
    };

    double u;
    Cause cause;
    bool inContour; ///< in the formula for t(u), not in the integrand
};

/// The breakpoints within `window`, in order. Whether g really suffers there is left to the caller.
std::vector<Breakpoint> findBreakpoints(const Term& f, const Piece& piece, Interval window);

} // namespace trapeze
