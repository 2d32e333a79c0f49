#pragma once

#include "core/posing/parameter.h"

namespace trapeze {

/// A scene, read once. From here on code passes trees, numbers and enums.
struct ParsedScene {
    struct Pin {
        std::string label;
        std::optional<ParsedContour>
            contour; ///< it may have no meaning for these parameters, yet be fine for others
        std::string failure;
    };

    Scene typed;
    ParsedProblem problem;
    ParsedContour contour;
    std::vector<Pin> pins;
    double invH = 0;
    std::vector<Slider> sliders; ///< only those that do something

    const Method& method() const { return typed.method; }
    /// Null if it would do nothing here.
    const Slider* slider(const std::string& name) const;
};

/// Throws InputError, which names the field at fault.
ParsedScene readScene(const Scene& scene);

/// 1/h. Throws InputError unless it is positive.
double readInvH(std::string_view text);

} // namespace trapeze
