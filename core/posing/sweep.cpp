#include "core/posing/sweep.h"

#include "core/limits.h"
#include "core/posing/parsed_scene.h"
#include "core/precise/wording.h"
#include "core/reading/read.h"

namespace trapeze {
namespace {

Parameter sweptParameter(const ParsedScene& scene, const std::string& name) {
    const std::vector<Parameter> parameters = parametersOf(scene.problem, scene.typed.view);
    const auto exact = std::ranges::find_if(parameters, [&name](const Parameter& parameter) {
        return parameter.name == name || parameter.symbol == name;
    });
    std::vector<std::string> names;
    for (const Parameter& parameter : parameters) {
        names.push_back(parameter.name);
        if (parameter.name != (exact == parameters.end() ? lowerCase(name) : exact->name))
            continue;
        const bool rounds = parameter.role == Parameter::Role::Rounding;
        if (rounds ? !scene.contour.geometry.path : scene.slider(parameter.name) == nullptr)
            throw InputError(
                "a sweep of " + name + " would change nothing: " +
                (rounds ? "only paths have corners" : "it is not in this integral or its contour"));
        return parameter;
    }
    throw InputError(inQuotes(name) + " is not one of " + joined(names, ", "));
}

} // namespace

std::vector<Scene> framesOf(const Scene& scene, const SweepPlan& plan) {
    const Parameter parameter = sweptParameter(readScene(scene), plan.parameter);
    if (plan.frames < 2 || plan.frames > limits::frames)
        throw InputError("a sweep has from 2 to " + std::to_string(limits::frames) + " frames");
    const Complex from = readConstant(plan.from).number();
    const Complex to = readConstant(plan.to).number();
    const bool byFactors = parameter.spacing == Parameter::Spacing::Logarithmic && from.imag() == 0 &&
                           to.imag() == 0 && from.real() > 0 && to.real() > 0;
    constexpr int captionDigits = 6; // as many as a figure shows
    std::vector<Scene> frames;
    for (int frame = 0; frame < plan.frames; ++frame) {
        const double share = frame / (plan.frames - 1.0);
        const Complex value =
            byFactors ? from * std::pow(to.real() / from.real(), share) : from + share * (to - from);
        setParameter(frames.emplace_back(scene), parameter,
                     frame == 0                 ? plan.from
                     : frame + 1 == plan.frames ? plan.to
                                                : formulaText(value, captionDigits));
        readScene(frames.back());
    }
    return frames;
}

} // namespace trapeze
