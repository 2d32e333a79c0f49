#include "core/scene/shapes.h"
#include "core/plane/singularities.h"
#include "core/reading/read.h"
#include "core/text.h"

#include <algorithm>

namespace trapeze {

namespace {

std::string circleClearOf(const Term& f) {
    constexpr double clearance = 0.4;
    constexpr double reach = 8;
    const std::vector<Singularity> found = findSingularities(f, {-reach, reach, -reach, reach});
    for (const char* radius : {"2", "3", "2.5", "4", "1.5", "5"}) {
        const double size = readReal(radius);
        if (std::ranges::none_of(found, [size](const Singularity& near) {
                return std::abs(std::abs(near.at) - size) < clearance;
            }))
            return joined({radius, "arc(0)", radius}, "; ");
    }
    return "2; arc(0); 2";
}

} // namespace

std::vector<Shape> startingShapes(const Term& f) {
    const auto path = [](const std::string& text) { return Contour{Contour::Kind::Path, text}; };
    return {{"Circle", path(circleClearOf(f))},
            {"Semicircle", path("-3; 3; arc(0); -3")},
            {"Indented semicircle", path("-3; -1/2; arc(0, cw); 1/2; 3; arc(0); -3")},
            {"Rectangle", path("-3; 3; 3 + 2i; -3 + 2i; -3")},
            // Its slot lies along the cut of log and of powers.
            {"Keyhole", path("-3 - i/5; arc(0); -3 + i/5; -2/5 + i/5; arc(0, cw); -2/5 - i/5; -3 - i/5")},
            {"Wedge", path("0; 3; arc(0); 3 exp(i pi/4); 0")},
            {"Bromwich line", Limits{"1 - i inf", "1 + i inf"}}};
}

} // namespace trapeze
