#pragma once

// Changes to a scene that take more than setting one field. The window and the command line share them.

#include "core/posing/parsed_scene.h"

namespace trapeze {

// These change the question.

/// Keeps ν, z, the contour and the pins wherever they still make sense.
void switchIntegral(Scene& scene, std::string_view id);

/// An edit of a catalogue integrand keeps the factor, the limits and the contour. Any other integrand is a
/// new integral over the same route, and is summed as posed. Throws InputError.
void retypeIntegrand(Scene& scene, const std::string& formula);

/// The integral is summed as posed again, and the pins go, since they led elsewhere.
void setRoute(Scene& scene, const Route& route);

/// Makes the contour that is summed along the problem's route. It must not be an automatic one.
void adoptContour(Scene& scene);

/// Leaves the catalogue: the same integrand, route and contours, with nothing in front of the integral.
void dropFactor(Scene& scene);

// These change only how it is summed.

/// `before` with a new formula in u or, if `text` has semicolons, a new path. The range and c stay.
Contour retyped(Contour before, const std::string& text);

/// The scene's contour in a form that can be edited: a formula or a path, whose c still follows its default.
Contour editable(const ParsedScene& scene);

/// Takes `text` for the name of a contour if the problem has one of that name, and else for a formula.
void chooseContour(Method& method, const Problem& problem, const std::string& text);

/// Adds the contour to the pins, unless it is there already. When they are full, the oldest makes room.
void pinContour(Method& method);

} // namespace trapeze
