#include "core/lesson/stage.h"

#include "core/reading/read.h"

#include <algorithm>

namespace trapeze {

std::optional<Complex> placeOf(const Mark& mark, const ParsedScene& scene) {
    try {
        return readConstant(mark.at, scene.contour.parameters).number();
    } catch (const InputError&) {
        return std::nullopt;
    }
}

bool Stage::pointsAt(const std::string& part) const {
    return std::ranges::count(marks, part, &Mark::on) > 0;
}

bool Stage::shows(const std::string& part) const {
    return isWhole() || std::ranges::count(parts, part) > 0;
}

const ViewNames& releasedViews() {
    using enum ViewName::Kind;
    static const ViewNames views = {{"plane", Plot}, {"relief", Plot},  {"terms", Tab},     {"size", Tab},
                                    {"sums", Tab},   {"spectrum", Tab}, {"u-plane", Tab},   {"map", Tab},
                                    {"error", Plot}, {"digits", Text},  {"diagnosis", Text}};
    return views;
}

std::vector<std::string> plotNames(const ViewNames& views) {
    std::vector<std::string> names;
    for (const ViewName& view : views) {
        if (view.kind != ViewName::Kind::Text)
            names.push_back(view.name);
    }
    return names;
}

std::vector<std::string> partNames(const ViewNames& views) {
    std::vector<std::string> names;
    for (const ViewName& view : views)
        names.push_back(view.name);
    names.insert(names.end(), {"statement", "answer", "residues", "options", "integral", "integrand",
                               "limits", "parameters", "pad", "contour", "formula", "c", "rounding",
                               "fitting", "inv-h", "steps", "stepper", "compare", "needed"});
    return names;
}

} // namespace trapeze
