#pragma once

#include "core/plane/piece.h"
#include "core/term/program.h"

#include <span>

namespace trapeze {

/// A chord of a contour.
struct Edge {
    Complex from;
    Complex to;
    std::shared_ptr<const Program> curve; ///< t(u); null where the contour is the chord itself
    Interval u;                           ///< at the two ends
    double sag = 0;                       ///< how far the curve may stray from the chord
    double size = -infinity;              ///< log₂ of |f| times the length; infinite if that is not known
};

/// The closed polygon that runs out along one contour and back along another.
///
/// Where the two do not end in one point, a straight bridge joins them. It lies where the terms of both have
/// died, or else 1e12 out. So a tail that has turned into a valley encloses a strip, and not a whole sector.
class Loop {
public:
    /// Without a way `back`, the contour has to close by itself. A bridge must lie `negligibleBits` below the
    /// largest terms.
    Loop(const Term& f, std::span<const Piece> out, std::span<const Piece> back, double negligibleBits);

    /// Set if no bridge was found along which f is negligible. It is the end of the way out.
    const std::optional<Complex>& gap() const { return gap_; }

    const std::vector<Edge>& edges() const { return edges_; }

    /// Whether the box may hold a point of the contours, or one that they enclose.
    bool touches(const Region& box) const;

    /// Whether the point lies on a contour, as far as doubles can tell.
    bool runsThrough(Complex point);

    /// How often it winds anticlockwise round the point. One on a contour counts for a half, or for some
    /// other fraction at a corner.
    double windingRound(Complex point);

    /// Goes round a point on a contour by tiny arcs, which leave it outside.
    void stepAside(Complex point);

private:
    void sharpenNear(Complex point);

    std::vector<Edge> edges_;
    std::optional<Complex> gap_;
};

/// The box that holds these edges with their curves.
Region boundsOf(std::span<const Edge> edges);

} // namespace trapeze
