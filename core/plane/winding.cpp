#include "core/plane/winding.h"

#include <algorithm>

namespace trapeze {

int windingNumber(const Polyline& loop, Complex point) {
    double angle = 0;
    for (std::size_t k = 0; k < loop.size(); ++k)
        angle += std::arg((loop[(k + 1) % loop.size()] - point) / (loop[k] - point));
    return static_cast<int>(std::lround(angle / (2 * pi)));
}

std::optional<Singularity> singularityBetween(const Term& f, const Polyline& one, const Polyline& other,
                                              const Region& near) {
    constexpr Complex aside(
        1e-9, 1e-9); // tells a point on a contour, such as a singular end, from one between them
    Polyline loop = one;
    loop.insert(loop.end(), other.rbegin(), other.rend());
    const double reach =
        std::max({std::abs(near.left), std::abs(near.right), std::abs(near.bottom), std::abs(near.top)});
    std::optional<Singularity> nearest;
    for (const Region& region : {near, Region{-reach, reach, -reach, reach}}) {
        for (const Singularity& found : findSingularities(f, region)) {
            const bool inside =
                windingNumber(loop, found.at + aside) != 0 && windingNumber(loop, found.at - aside) != 0;
            if (inside && (!nearest || std::abs(found.at) < std::abs(nearest->at)))
                nearest = found;
        }
    }
    return nearest;
}

} // namespace trapeze
