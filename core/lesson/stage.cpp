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

const std::vector<std::string>& plotNames() {
    static const std::vector<std::string> names = {"plane",    "relief",  "terms", "size", "sums",
                                                   "spectrum", "u-plane", "map",   "error"};
    return names;
}

const std::vector<std::string>& partNames() {
    static const std::vector<std::string> names = [] {
        std::vector<std::string> all = plotNames();
        all.insert(all.end(),
                   {"digits",    "diagnosis", "statement",  "answer", "residues", "options", "integral",
                    "integrand", "limits",    "parameters", "pad",    "contour",  "formula", "c",
                    "rounding",  "fitting",   "inv-h",      "steps",  "stepper",  "compare", "needed"});
        return all;
    }();
    return names;
}

} // namespace trapeze
