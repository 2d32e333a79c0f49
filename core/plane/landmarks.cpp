#include "core/plane/landmarks.h"

#include "core/plane/branch_cuts.h"
#include "core/plane/saddles.h"

#include <algorithm>

namespace trapeze {

Landmarks findLandmarks(const Term& f, const Region& region, double level, const Polyline& route,
                        bool withSaddles, bool withDescents) {
    Landmarks landmarks{withSaddles ? findSaddles(f, region) : Polyline(), findSingularities(f, region),
                        findCuts(f, region)};
    if (withDescents)
        landmarks.descents = descentPaths(f, landmarks.saddles, region);

    Polyline visible;
    std::copy_if(route.begin(), route.end(), std::back_inserter(visible),
                 [&](Complex t) { return contains(region, t); });
    const double inset = 0.05 * region.width();
    const std::vector<Complex> places = gridOver(
        {region.left + inset, region.right - inset, region.bottom + 2 * inset, region.top - inset}, 14);
    const std::vector<Wide> values = Program(f)(places);
    constexpr double plainly = 14; // bits; by then the landscape is nearly white or black
    double bestValley = -infinity;
    double bestHill = -infinity;
    for (std::size_t k = 0; k < places.size(); ++k) {
        const double height = values[k].log2Abs() - level;
        double distance = region.width();
        for (std::size_t j = 0; j < visible.size() && std::abs(height) > plainly;
             j += 1 + visible.size() / 100)
            distance = std::min(distance, std::abs(visible[j] - places[k]));
        const double merit = std::min(std::log(std::abs(height)), 5.0) - 8 * distance / region.width();
        double& best = height < 0 ? bestValley : bestHill;
        if (std::abs(height) > plainly && distance > inset && merit > best) {
            best = merit;
            (height < 0 ? landmarks.valley : landmarks.hill) = places[k];
        }
    }
    return landmarks;
}

} // namespace trapeze
