#include "core/posing/parameter.h"

#include "core/formula/compose.h"
#include "core/formula/letters.h"
#include "core/limits.h"
#include "core/precise/wording.h"
#include "core/reading/read.h"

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
        {"fitting",
         "Morph",
         "Takes the steps of the automatic contour one by one, from the route as posed at 0 to all of them "
         "at 1.",
         Role::Fitting,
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

const Parameter* knownParameter(const std::string& name) {
    const auto known = std::ranges::find(knownParameters(), name, &Parameter::name);
    return known == knownParameters().end() ? nullptr : &*known;
}

Parameter ownParameter(const std::string& name) {
    constexpr SliderRange usual{0, 4}; // most parameters in books are positive, and small whole numbers occur
    return ofProblem({.name = name, .symbol = symbolOf(name), .range = usual, .imaginaryRange = {{-4, 4}}});
}

/// Widens the slider of a user's own parameter, so that `value` lies well inside.
void makeRoomFor(double value, const std::string& name, View& view) {
    const SliderRange range = view.ranges.contains(name) ? view.ranges.at(name) : ownParameter(name).range;
    const double room = roundedUpToDigits(std::min(2 * std::abs(value), limits::sliderEnd), 1);
    if (value < range.low)
        view.ranges[name] = {value < 0 ? -room : 0, range.high};
    else if (value > range.high)
        view.ranges[name] = {range.low, value > 0 ? room : 0};
}

} // namespace

std::vector<Parameter> parametersOf(const ParsedProblem& problem, const View& view) {
    std::vector<Parameter> parameters;
    for (const auto& [name, value] : problem.parameters) {
        if (knownParameter(name) == nullptr)
            parameters.push_back(ownParameter(name));
    }
    for (const Parameter& known : knownParameters()) {
        const bool inProblem = known.role == Role::ContourConstant && problem.names.contains(known.name);
        if (known.name != problem.typed.variable)
            parameters.push_back(inProblem ? ofProblem(known) : known);
    }
    for (Parameter& parameter : parameters) {
        for (const auto* ranges : {&problem.entry->ranges, &view.ranges}) {
            if (const auto own = ranges->find(parameter.name); own != ranges->end())
                parameter.range = own->second;
        }
        if (parameter.spacing == Spacing::Logarithmic && parameter.range.low <= 0)
            parameter.spacing = Spacing::Even;
    }
    return parameters;
}

void setRange(View& view, const std::string& name, SliderRange range) {
    const double size = std::max(std::abs(range.low), std::abs(range.high));
    if (!(range.low < range.high))
        throw InputError("a slider's left end must lie below its right end");
    if (size > limits::sliderEnd || size < 1 / limits::sliderEnd)
        throw InputError("a slider must reach between 1e-100 and 1e100 from 0");
    view.ranges[name] = range;
}

void setParameter(Scene& scene, const Parameter& parameter, const std::string& text) {
    switch (parameter.role) {
    case Role::OfProblem:
        scene.problem.parameters[parameter.name] = text;
        if (knownParameter(parameter.name) == nullptr)
            makeRoomFor(inField(parameter.name, [&] { return readConstant(text); }).number().real(),
                        parameter.name, scene.view);
        break;
    case Role::ContourConstant:
        scene.method.contour.c = trimmed(text).empty() ? "" : text;
        break;
    case Role::Rounding:
        scene.method.contour.rounding = inField(parameter.name, [&] { return readReal(text); });
        break;
    case Role::Fitting:
        scene.method.contour.fitting = inField(parameter.name, [&] { return readReal(text); });
        break;
    case Role::Step:
        scene.method.invH = text;
        break;
    }
}

void setParameter(Scene& scene, const std::string& name, const std::string& text) {
    const Parameter* known = knownParameter(name);
    const bool inProblem =
        known == nullptr || (known->role == Role::ContourConstant && mentions(scene.problem, name));
    setParameter(scene, inProblem ? Parameter{name} : *known, text);
}

double Slider::share(bool imaginary) const {
    const auto [low, high] = imaginary ? parameter.imaginaryRange.value_or(parameter.range) : parameter.range;
    const double x = std::clamp(imaginary ? value.imag() : value.real(), low, high);
    return !imaginary && parameter.spacing == Spacing::Logarithmic ? std::log(x / low) / std::log(high / low)
                                                                   : (x - low) / (high - low);
}

std::string Slider::textAt(double share, bool imaginary) const {

    constexpr int logarithmicDigits = 3; // a step is about 2 % there
    constexpr int shownDigits = 10;
    constexpr double snapShare = 1.0 / 800; // half a step
    const auto [low, high] = imaginary ? parameter.imaginaryRange.value_or(parameter.range) : parameter.range;
    const Spacing spacing = imaginary ? Spacing::Even : parameter.spacing;
    // Finer than a slider's step, and coarse enough to hide binary noise.
    const double placesKept = std::pow(10, 4 + std::max(0.0, -std::floor(std::log10(high - low))));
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
