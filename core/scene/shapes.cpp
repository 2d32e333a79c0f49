#include "core/scene/shapes.h"

namespace trapeze {

const std::vector<Shape>& startingShapes() {
    const auto path = [](const char* text) { return Contour{Contour::Kind::Path, text}; };
    static const std::vector<Shape> shapes = {
        {"Circle", path("2; arc(0); 2")},
        {"Semicircle", path("-3; 3; arc(0); -3")},
        {"Indented semicircle", path("-3; -1/2; arc(0, cw); 1/2; 3; arc(0); -3")},
        {"Rectangle", path("-3; 3; 3 + 2i; -3 + 2i; -3")},
        // Its slot lies along the cut of log and of powers.
        {"Keyhole", path("-3 - i/5; arc(0); -3 + i/5; -2/5 + i/5; arc(0, cw); -2/5 - i/5; -3 - i/5")},
        {"Wedge", path("0; 3; arc(0); 3 exp(i pi/4); 0")},
        {"Bromwich line", Limits{"1 - i inf", "1 + i inf"}}};
    return shapes;
}

} // namespace trapeze
