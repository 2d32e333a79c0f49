#include "core/scene/parameter.h"

#include "core/errors.h"
#include "core/limits.h"
#include "core/precise/decimal.h"
#include "core/scene/geometry.h"
#include "core/text.h"

#include <algorithm>
#include <array>

namespace trapeze {
namespace {

const std::array<std::string, 5> names = {"nu", "z", "c", "inv-h", "rounding"};

SliderRange rangeOf(const Scene& scene, Parameter parameter) {
    const CatalogueEntry entry = entryOf(scene);
    switch (parameter) {
    case Parameter::Nu:
        return entry.nuRange;
    case Parameter::Z:
        return entry.zRange;
    case Parameter::C:
        return entry.contours.front().cRange;
    case Parameter::InvH:
        return {0.5, 128};
    default:
        return {0, 1};
    }
}

} // namespace

std::string nameOf(Parameter parameter) {
    return names.at(static_cast<std::size_t>(parameter));
}

std::string symbolOf(Parameter parameter) {
    return parameter == Parameter::Nu ? "ν" : parameter == Parameter::InvH ? "1/h" : nameOf(parameter);
}

Parameter parameterNamed(std::string_view name) {
    const auto* found = std::find(names.begin(), names.end(), lowerCase(name));
    if (found == names.end())
        throw InputError(inQuotes(name) + " is not one of " + joined({names.begin(), names.end()}, ", "));
    return static_cast<Parameter>(found - names.begin());
}

std::string textOf(const Scene& scene, Parameter parameter) {
    switch (parameter) {
    case Parameter::Nu:
        return scene.nu;
    case Parameter::Z:
        return scene.z;
    case Parameter::C:
        return spelledOut(entryOf(scene), scene.contour).c;
    case Parameter::InvH:
        return scene.invH;
    default:
        return exactText(scene.contour.rounding);
    }
}

Complex valueOf(const Scene& scene, Parameter parameter) {
    if (parameter == Parameter::C)
        return readParameters(scene, scene.contour).at("c").number();
    return readConstant(textOf(scene, parameter)).number();
}

void setParameter(Scene& scene, Parameter parameter, const std::string& text) {
    if (parameter == Parameter::Rounding)
        scene.contour.rounding = inField("rounding", [&] { return readReal(text); });
    else if (parameter == Parameter::C)
        scene.contour.c = trimmed(text).empty() ? "" : text;
    else
        (parameter == Parameter::Nu ? scene.nu : parameter == Parameter::Z ? scene.z : scene.invH) = text;
}

std::string whyUnused(const Scene& scene, Parameter parameter) {
    if (parameter == Parameter::Rounding)
        return spelledOut(entryOf(scene), scene.contour).kind == Contour::Kind::Path
                   ? ""
                   : "only paths have corners";
    if (parameter == Parameter::InvH || uses(scene, nameOf(parameter)))
        return "";
    return parameter == Parameter::C ? "not in this contour" : "not in this integral";
}

SliderScale::SliderScale(const Scene& scene, Parameter parameter, bool imaginary)
    : range_(imaginary ? (parameter == Parameter::C ? SliderRange{-2, 2} : SliderRange{-20, 20})
                       : rangeOf(scene, parameter)),
      imaginary_(imaginary),
      logarithmic_(!imaginary && (parameter == Parameter::Z || parameter == Parameter::InvH)),
      snapsToPi_(!imaginary && parameter == Parameter::C) {}

double SliderScale::shareOf(Complex value) const {
    const double x = std::clamp(imaginary_ ? value.imag() : value.real(), range_.low, range_.high);
    return logarithmic_ ? std::log(x / range_.low) / std::log(range_.high / range_.low)
                        : (x - range_.low) / (range_.high - range_.low);
}

std::string SliderScale::textAt(double share, Complex current) const {
    const double span = range_.high - range_.low;
    double x = std::round((range_.low + share * span) * 1e4) / 1e4;
    if (logarithmic_)
        x = readReal(formulaText(range_.low * std::pow(range_.high / range_.low, share), 3));
    const double halves = std::round(x / (pi / 2));
    if (snapsToPi_ && current.imag() == 0 && halves != 0 && std::abs(x - halves * pi / 2) < span / 800)
        return Path::Point::at(halves * pi / 2).text;
    return formulaText(imaginary_ ? Complex(current.real(), x) : Complex(x, current.imag()), 10);
}

void slide(Scene& scene, Parameter parameter, double share, bool imaginary) {
    setParameter(scene, parameter,
                 SliderScale(scene, parameter, imaginary).textAt(share, valueOf(scene, parameter)));
}

std::vector<Scene> framesOf(const Scene& scene, const SweepPlan& plan) {
    if (plan.frames < 2 || plan.frames > limits::frames)
        throw InputError("a sweep has from 2 to " + std::to_string(limits::frames) + " frames");
    if (const std::string reason = whyUnused(scene, plan.parameter); !reason.empty())
        throw InputError("a sweep of " + nameOf(plan.parameter) + " would change nothing: " + reason);
    const Complex from = readConstant(plan.from).number();
    const Complex to = readConstant(plan.to).number();
    const bool byFactors = (plan.parameter == Parameter::Z || plan.parameter == Parameter::InvH) &&
                           from.imag() == 0 && to.imag() == 0 && from.real() > 0 && to.real() > 0;
    std::vector<Scene> frames;
    for (int frame = 0; frame < plan.frames; ++frame) {
        const double share = frame / (plan.frames - 1.0);
        const Complex value =
            byFactors ? from * std::pow(to.real() / from.real(), share) : from + share * (to - from);
        setParameter(frames.emplace_back(scene), plan.parameter,
                     frame == 0                 ? plan.from
                     : frame + 1 == plan.frames ? plan.to
                                                : formulaText(value, 6));
        validate(frames.back());
    }
    return frames;
}

} // namespace trapeze
