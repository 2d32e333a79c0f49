#pragma once

#include "core/posing/parsed_scene.h"
#include "core/quadrature/integral.h"

namespace trapeze {

/// Where a contour goes at one end.
struct ContourEnd {
    std::optional<Complex> direction; ///< a unit vector, if the end is at infinity
    Complex point;                    ///< the end itself, or a point on the line that it approaches
};

/// A contour reduced to its ends and a few points between them.
struct Outline {
    ContourEnd start;
    ContourEnd end;
    std::vector<Complex> bends;

    bool isClosed() const;
};

Outline outlineOf(const Integral& integral, std::size_t summand = 0);

/// A path that follows the scene's contour, ready to be dragged.
Contour asPath(const ParsedScene& scene);

} // namespace trapeze
