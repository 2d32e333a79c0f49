#pragma once

#include "core/effort.h"
#include "core/plane/piece.h"
#include "core/plane/singularities.h"

#include <span>

namespace trapeze {

/// What lies between two contours.
struct Passage {
    enum class Kind {
        Clear, ///< nothing, so both give the same integral
        Poles, ///< the integrals differ by 2πi Σ winding · residue
        BranchPoint,
        Cut,   ///< or a jump, as of step(t), that one of the contours crosses or leaves on the wrong side
        Apart, ///< they end in different points, or in different valleys
        NotAnalytic, ///< as |t| is not
        NotKnown
    };

    struct Pole {
        Singularity singularity;
        /// Of the loop out along the new contour and back along the old one. A half if it runs through.
        double winding = 0;
    };

    Kind kind = Kind::NotKnown;
    std::optional<Complex> at; ///< of the obstacle; of several poles, the one nearest the origin
    std::vector<Pole> poles;

    bool isClear() const { return kind == Kind::Clear; }
    /// Whether something was found that changes the integral. Not knowing is neither this nor clear.
    bool isBlocked() const { return kind == Kind::Poles || kind == Kind::BranchPoint || kind == Kind::Cut; }
};

struct GuardOptions {
    bool allPoles = false; ///< or else it stops at the first
    /// A bridge between two ends is negligible if it lies so many bits below the largest terms.
    double negligibleBits = 50;
};

/// Whether the integral of f stays the same when the contour `before` is replaced by `after`. Every change of
/// contour asks this. With no `before`, it says what a closed contour encloses.
///
/// Ball arithmetic covers the region between the two, so a singularity is found however weak it is. Where a
/// tail never dies the region ends 1e12 out, and what lies beyond is taken on trust. Throws Cancelled.
Passage guard(const Term& f, std::span<const Piece> before, std::span<const Piece> after,
              const Effort& effort = {}, const GuardOptions& options = {});

} // namespace trapeze
