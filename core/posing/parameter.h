#pragma once

#include "core/posing/parsed_problem.h"

namespace trapeze {

/// A number of the scene that can have a slider.
struct Parameter {
    /// Where in the scene it is kept. Only the first changes the question.
    enum class Role { OfProblem, ContourConstant, Rounding, Fitting, Step };
    enum class Spacing { Even, Logarithmic, SnapsToPi };

    std::string name; ///< as in formulas
    std::string symbol;
    std::string description;
    Role role = Role::OfProblem;
    SliderRange range;
    Spacing spacing = Spacing::Even;
    std::optional<SliderRange> imaginaryRange; ///< absent if it must be real

    bool operator==(const Parameter&) const = default;
};

/// Every parameter that the problem could have, in the order of their sliders.
std::vector<Parameter> parametersOf(const ParsedProblem& problem, const View& view = {});
/// Throws InputError.
void setRange(View& view, const std::string& name, SliderRange range);

/// Throws InputError.
void setParameter(Scene& scene, const Parameter& parameter, const std::string& text);
/// The same by name. It reads the problem if that is the only way to tell whose c is meant.
void setParameter(Scene& scene, const std::string& name, const std::string& text);

/// A parameter of one scene, with its value.
struct Slider {
    Parameter parameter;
    std::string text;
    Complex value;

    /// How far along its travel, from 0 to 1, the real or the imaginary part stands.
    double share(bool imaginary = false) const;
    /// The text for the value with that part moved to `share`, rounded as a person would.
    std::string textAt(double share, bool imaginary = false) const;
};

} // namespace trapeze
