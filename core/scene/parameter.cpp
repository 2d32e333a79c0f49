#include "core/scene/parameter.h"

#include "core/formula/compose.h"

#include <algorithm>

namespace trapeze {
namespace {

using Role = Parameter::Role;
using Spacing = Parameter::Spacing;

/// The parameters that have more to them than a name.
const std::vector<Parameter>& knownParameters() {
    static const std::vector<Parameter> table = {
        {"nu",
         "ν",
         "The order. Type any constant, such as 2.718 or 1+2i.",
         Role::OfProblem,
         {-10, 10},
         Spacing::Even,
         SliderRange{-20, 20}},
        {"z",
         "z",
         "The argument. Type any constant, such as 1e-3 or 1+10i.",
         Role::OfProblem,
         {0.01, 100},
         Spacing::Logarithmic,
         SliderRange{-20, 20}},
        {"c",
         "c",
         "The constant in the contour. It changes the convergence, and within its safe range not the value.",
         Role::ContourConstant,
         {-4, 4},
         Spacing::SnapsToPi,
         SliderRange{-2, 2}},
        {"rounding",
         "Round",
         "Rounds the corners of the path, from sharp at 0 to smooth at 1.",
         Role::Rounding,
         {0, 1}},
        {"inv-h", "1/h", "Mesh points per unit of u.", Role::Step, {0.5, 128}, Spacing::Logarithmic}};
    return table;
}

/// A c in the integrand or in a limit is part of the question.
Parameter ofProblem(Parameter parameter) {
    parameter.role = Role::OfProblem;
    parameter.description = "A parameter of the integral. Type any constant, such as 2.718 or 1+2i.";
    return parameter;
}

} // namespace

std::vector<Parameter> parametersOf(const ParsedProblem& problem) {
    std::vector<Parameter> parameters = knownParameters();
    for (Parameter& parameter : parameters) {
        if (const auto own = problem.entry->ranges.find(parameter.name); own != problem.entry->ranges.end())
            parameter.range = own->second;
        if (parameter.role == Role::ContourConstant && problem.names.contains(parameter.name))
            parameter = ofProblem(parameter);
    }
    return parameters;
}

void setParameter(Scene& scene, const Parameter& parameter, const std::string& text) {
    switch (parameter.role) {
    case Role::OfProblem:
        scene.problem.parameters[parameter.name] = text;
        break;
    case Role::ContourConstant:
        scene.method.contour.c = trimmed(text).empty() ? "" : text;
        break;
    case Role::Rounding:
        scene.method.contour.rounding = inField(parameter.name, [&] { return readReal(text); });
        break;
    case Role::Step:
        scene.method.invH = text;
        break;
    }
}

void setParameter(Scene& scene, const std::string& name, const std::string& text) {
    const std::vector<Parameter>& table = knownParameters();
    const auto known =
        std::find_if(table.begin(), table.end(), [&](const Parameter& row) { return row.name == name; });
    const bool inProblem =
        known == table.end() || (known->role == Role::ContourConstant && mentions(scene.problem, name));
    setParameter(scene, inProblem ? Parameter{name} : *known, text);
}

double Slider::share(bool imaginary) const {
    const auto [low, high] = imaginary ? parameter.imaginaryRange.value_or(parameter.range) : parameter.range;
    const double x = std::clamp(imaginary ? value.imag() : value.real(), low, high);
    return !imaginary && parameter.spacing == Spacing::Logarithmic ? std::log(x / low) / std::log(high / low)
                                                                   : (x - low) / (high - low);
}

std::string Slider::textAt(double share, bool imaginary) const {
    constexpr double placesKept = 1e4;   // finer than a slider's step, and coarse enough to hide binary noise
    constexpr int logarithmicDigits = 3; // a step is about 2 % there
    constexpr int shownDigits = 10;
    constexpr double snapShare = 1.0 / 800; // half a step
    const auto [low, high] = imaginary ? parameter.imaginaryRange.value_or(parameter.range) : parameter.range;
    const Spacing spacing = imaginary ? Spacing::Even : parameter.spacing;
    double x = std::round((low + share * (high - low)) * placesKept) / placesKept;
    if (spacing == Spacing::Logarithmic)
        x = roundedToDigits(low * std::pow(high / low, share), logarithmicDigits);
    const double multiple = std::round(x / (pi / 2)) * (pi / 2);
    if (spacing == Spacing::SnapsToPi && value.imag() == 0 && multiple != 0 &&
        std::abs(x - multiple) < snapShare * (high - low))
        return print(pointNumeral(multiple));
    return formulaText(imaginary ? Complex(value.real(), x) : Complex(x, value.imag()), shownDigits);
}

} // namespace trapeze
