#pragma once

// What lies on a contour itself. It is found as the guard finds what lies between two: by covering.

#include "core/plane/piece.h"
#include "core/precise/ball.h"

namespace trapeze {

/// A point inside a leg where the formula for g stops being smooth.
struct Breakpoint {
    enum class Cause {
        Fold,        ///< a fold or a jump, as of abs or sign at zero
        BranchPoint, ///< the contour runs through the end of a cut
        Cut,         ///< the contour crosses a cut
        Pole,        ///< or some other zero of a denominator
        Peak         ///< the argument of a function passes zero, or turns, so fast that samples may miss it
    };

    double u;
    Cause cause;
    bool inContour = false; ///< in the formula for t(u), not in the integrand
    Ball place{};           ///< u, to the bits that were asked for
    double width = 0;       ///< of a peak
    Term locus{};           ///< a function of u that vanishes there
};

struct BreakpointSearch {
    /// A point with several causes gets the first.
    std::vector<Breakpoint::Cause> causes = {Breakpoint::Cause::Fold, Breakpoint::Cause::BranchPoint,
                                             Breakpoint::Cause::Cut};
    long bits = Ball::defaultBits;
    std::size_t most = 200; ///< a formula such as |sin u| has no end of them
    double widestPeak = 0;
    double work = 3e7; ///< for each part of the formula; a thousand simple zeros take less
};

struct Breakpoints {
    std::vector<Breakpoint> points;
    bool areAll = true; ///< or else there were too many, or the work ran out
};

/// The breakpoints of f(t(u)) within `window`, in order. Whether g really suffers there is left to the
/// caller. Some are missed if there are too many, or if the formula cancels too much for balls to follow it.
Breakpoints findBreakpoints(const Term& f, const Term& t, Interval window, const BreakpointSearch& search);

/// Those that are clear of the ends of the piece.
std::vector<Breakpoint> findBreakpoints(const Term& f, const Piece& piece, Interval window,
                                        const BreakpointSearch& search = {});

/// The parts of the piece between those.
std::vector<Piece> splitAtBreakpoints(const Term& f, const Piece& piece, Interval window);

} // namespace trapeze
