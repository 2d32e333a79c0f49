#pragma once

#include "core/scene/scene.h"
#include "core/term/term.h"

namespace trapeze {

/// A route to start from.
struct Shape {
    std::string title;
    Route route;
};

/// The contours of a first course in complex analysis, sized to take in poles such as ±i. The circle comes
/// first, and keeps clear of the singularities of f.
std::vector<Shape> startingShapes(const Term& f = 0);

} // namespace trapeze
