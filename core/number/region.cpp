#include "core/number/region.h"

namespace trapeze {

std::vector<double> evenly(Interval range, std::size_t count) {
    std::vector<double> points(count);
    for (std::size_t k = 0; k < count; ++k)
        points[k] = std::lerp(range.from, range.to, static_cast<double>(k) / static_cast<double>(count - 1));
    return points;
}

std::vector<Complex> gridOver(const Region& region, std::size_t count) {
    std::vector<Complex> points;
    points.reserve(count * count);
    constexpr double offCentre = 0.4937; // so that no row lies on the real axis of a symmetric view
    const auto share = [count](std::size_t k) {
        return (static_cast<double>(k) + offCentre) / static_cast<double>(count);
    };
    for (std::size_t row = 0; row < count; ++row) {
        for (std::size_t column = 0; column < count; ++column)
            points.emplace_back(region.left + share(column) * region.width(),
                                region.bottom + share(row) * region.height());
    }
    return points;
}

} // namespace trapeze
