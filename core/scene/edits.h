#pragma once

// Changes to a scene that take more than setting one field. The window and the command line share them.

#include "core/scene/scene.h"

#include <string_view>

namespace trapeze {

/// Keeps ν, z, the contour and the pins wherever they still make sense.
void switchIntegral(Scene& scene, std::string_view id);

/// Replaces the integral by ∫ f dt along the same contour, with no prefactor.
void useOwnIntegrand(Scene& scene, const std::string& formula);

/// Replaces the contour by a formula in u or, if `text` has semicolons, by a path. The range and c stay.
void typeContour(Scene& scene, const std::string& text);

/// Takes `text` for the name of a contour if the integral has one of that name, and else for a formula.
void chooseContour(Scene& scene, const std::string& text);

/// Adds the contour to the pins, unless it is there already. When they are full, the oldest makes room.
void pinContour(Scene& scene);

} // namespace trapeze
