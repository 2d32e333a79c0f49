#pragma once

#include "core/scene/catalogue.h"

namespace trapeze {

/// The numbers of a scene that have a slider.
enum class Parameter { Nu, Z, C, InvH, Rounding };

/// "nu", "z", "c", "inv-h" or "rounding": the name of its flag.
std::string nameOf(Parameter parameter);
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

} // namespace trapeze
