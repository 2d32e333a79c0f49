#pragma once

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
};

Outline outlineOf(const Integral& integral);

/// Replaces the scene's contour by a path that follows it, ready to be dragged.
void usePath(Scene& scene);

/// Replaces the scene's contour by an editable formula: its own, or for a path the integral's default.
void useFormula(Scene& scene);

} // namespace trapeze
