#include "core/special/corner_table.h"

namespace trapeze {
namespace {

CornerTable filledTable() {
    CornerTable table{};
    constexpr long last = CornerTable::reach - static_cast<long>(widestVector);
    for (std::size_t phase = 0; phase < CornerTable::phases; ++phase) {
        for (long n = -last; n < last; ++n) {
            const double distance =
                (static_cast<double>(n) + static_cast<double>(phase) / CornerTable::phases) *
                SmoothContour::spacing;
            const double small = std::exp(-std::abs(distance) / SmoothContour::radius);
            table.excess[phase][CornerTable::entryFor(n)] = SmoothContour::radius * std::log1p(small);
            table.excessSlope[phase][CornerTable::entryFor(n)] = (n < 0 ? small : -small) / (1 + small);
        }
    }
    return table;
}

} // namespace

const CornerTable& cornerTable() {
    static const CornerTable table = filledTable();
    return table;
}

} // namespace trapeze
