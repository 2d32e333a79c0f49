#pragma once

#include "core/scene/scene.h"

namespace trapeze {

/// A route to start from.
struct Shape {
    std::string title;
    Route route;
};

/// The contours of a first course in complex analysis, sized to take in poles such as ±i. The circle is
/// first.
const std::vector<Shape>& startingShapes();

} // namespace trapeze
