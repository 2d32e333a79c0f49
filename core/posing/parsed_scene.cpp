#include "core/posing/parsed_scene.h"

#include "core/limits.h"
#include "core/precise/wording.h"
#include "core/reading/read.h"

#include <algorithm>

namespace trapeze {
namespace {

void require(bool holds, const std::string& field, const std::string& message) {
    if (!holds)
        throw InputError(message, {}, field);
}

void requireUsableInvH(double invH) {
    require(invH >= 1 / limits::invH && invH <= limits::invH, "inv-h",
            "1/h must be a positive number from 1e-100 to 1e100, not " + formulaText(invH, 6));
}

void requireWithinLimits(const Method& method) {
    require(!method.tableInvH.empty() && method.tableInvH.size() <= limits::tableRows, "inv-h",
            "the table takes from 1 to " + std::to_string(limits::tableRows) + " values of 1/h");
    std::for_each(method.tableInvH.begin(), method.tableInvH.end(), requireUsableInvH);
    require(!method.cutoff || (*method.cutoff >= limits::leastCutoff && *method.cutoff < 1), "cutoff",
            "the cut-off must be at least 1e-300 and less than 1");
    require(method.digits >= 0 && method.digits <= limits::digits, "digits",
            "the number of digits must lie between 1 and " + std::to_string(limits::digits));
    require(method.tolerance >= limits::leastTolerance && method.tolerance <= limits::mostTolerance,
            "tolerance", "the tolerance must lie between 1e-15 and 0.1");
    require(method.effort >= limits::leastEffort && method.effort <= limits::mostEffort, "effort",
            "the effort must lie between 0.001 and 10000");
    require(method.pins.size() <= limits::pins, "pins",
            "at most " + std::to_string(limits::pins) + " contours can be pinned");
}

ParsedScene::Pin readPin(const ParsedProblem& problem, const Contour& pin, const Method& method) {
    try {
        ParsedContour contour = readContour(problem, pin, method);
        return {contour.label, std::move(contour)};
    } catch (const InputError& failure) {
        try {
            return {labelOf(problem, pin), std::nullopt, failure.what()};
        } catch (const InputError& misspelling) {
            throw InputError(misspelling.what(), {}, "pins");
        }
    }
}

std::optional<Slider> sliderFor(const Parameter& parameter, const ParsedScene& scene) {
    const std::string& name = parameter.name;
    const ParsedContour& contour = scene.contour;
    const auto movesPin = [&name](const ParsedScene::Pin& pin) {
        return pin.contour && pin.contour->names.contains(name);
    };
    const auto typedValue = [&] {
        const auto found = scene.problem.typed.parameters.find(name);
        return found == scene.problem.typed.parameters.end() ? "0" : found->second;
    };
    switch (parameter.role) {
    case Parameter::Role::OfProblem:
        if (scene.problem.names.contains(name) || contour.names.contains(name) ||
            std::any_of(scene.pins.begin(), scene.pins.end(), movesPin))
            return Slider{parameter, typedValue(), scene.problem.parameter(name)};
        break;
    case Parameter::Role::ContourConstant:
        if (contour.names.contains(name) && contour.remark.empty() &&
            scene.method().contour.kind != Contour::Kind::Automatic)
            return Slider{parameter, contour.spelled.c.empty() ? typedValue() : contour.spelled.c,
                          contour.parameters.at(name).number()};
        break;
    case Parameter::Role::Rounding:
        if (contour.geometry.path && contour.geometry.path->hasCorner() && !contour.spelled.fitted)
            return Slider{parameter, exactText(contour.spelled.rounding), contour.spelled.rounding};
        break;
    case Parameter::Role::Fitting:
        if (contour.spelled.fitted)
            return Slider{parameter, exactText(contour.spelled.fitting), contour.spelled.fitting};
        break;
    case Parameter::Role::Step:
        return Slider{parameter, scene.method().invH, scene.invH};
    }
    return std::nullopt;
}

} // namespace

const Slider* ParsedScene::slider(const std::string& name) const {
    const auto found = std::find_if(sliders.begin(), sliders.end(),
                                    [&name](const Slider& slider) { return slider.parameter.name == name; });
    return found == sliders.end() ? nullptr : &*found;
}

double readInvH(std::string_view text) {
    const double invH = inField("inv-h", [&] { return readReal(text); });
    requireUsableInvH(invH);
    return invH;
}

ParsedScene readScene(const Scene& scene) {
    const Method& method = scene.method;
    requireWithinLimits(method);
    const double invH = readInvH(method.invH);
    ParsedScene parsed{scene, readProblem(scene.problem, method.digits)};
    parsed.contour = readContour(parsed.problem, method.contour, method);
    for (const Contour& pin : method.pins)
        parsed.pins.push_back(readPin(parsed.problem, pin, method));
    parsed.invH = invH;
    for (const Parameter& parameter : parametersOf(parsed.problem, scene.view)) {
        if (std::optional<Slider> slider = sliderFor(parameter, parsed))
            parsed.sliders.push_back(std::move(*slider));
    }
    return parsed;
}

} // namespace trapeze
