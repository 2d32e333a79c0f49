#pragma once

#include "core/scene/catalogue.h"

#include <array>

namespace trapeze {

/// The numbers of a scene that have a slider.
enum class Parameter { Nu, Z, C, InvH, Rounding };

inline constexpr std::array allParameters = {Parameter::Nu, Parameter::Z, Parameter::C, Parameter::Rounding,
                                             Parameter::InvH};

/// "nu", "z", "c", "inv-h" or "rounding": the name of its flag.
std::string nameOf(Parameter parameter);
/// "ν", "1/h" …
std::string symbolOf(Parameter parameter);
/// Throws InputError.
Parameter parameterNamed(std::string_view name);

std::string textOf(const Scene& scene, Parameter parameter);
Complex valueOf(const Scene& scene, Parameter parameter);
void setParameter(Scene& scene, Parameter parameter, const std::string& text);

/// Why the parameter has no effect on this scene; empty if it has one.
std::string whyUnused(const Scene& scene, Parameter parameter);

/// Maps a slider's travel, from 0 to 1, to the real or the imaginary part of a parameter.
class SliderScale {
public:
    SliderScale(const Scene& scene, Parameter parameter, bool imaginary = false);

    double shareOf(Complex value) const;
    /// The text for `current` with this slider's part moved to `share`, rounded as a person would.
    std::string textAt(double share, Complex current) const;

private:
    SliderRange range_;
    bool imaginary_;
    bool logarithmic_;
    bool snapsToPi_;
};

/// Moves the parameter as its slider would.
void slide(Scene& scene, Parameter parameter, double share, bool imaginary = false);

struct SweepPlan {
    Parameter parameter;
    std::string from;
    std::string to;
    int frames;
};

/// A scene for each frame. Positive z and 1/h grow by equal factors, all else by equal steps.
/// Throws InputError.
std::vector<Scene> framesOf(const Scene& scene, const SweepPlan& plan);

} // namespace trapeze
