#include "core/plane/saddles.h"

#include "core/plane/zeros.h"

#include <algorithm>

namespace trapeze {

std::vector<Complex> findSaddles(const Term& f, const Region& region) {
    if (!isAnalytic(f))
        return {};
    const Term slope = derivative(f) / f;
    std::vector<Complex> saddles = findZeros(slope, region);
    // Newton's method can also come to rest on a pole of f′/f, so compare with a point nearby.
    constexpr Complex probeOffset(0.1, 0.07);  // in cells; oblique, as landmarks line up with the axes
    constexpr double largestSlopeRatio = 1e-2; // the ratio is near 0 at a saddle, and large at a pole
    const Program program(slope);
    std::erase_if(saddles, [&](Complex t) {
        return !(sizeRatio(program.at(t), program.at(t + probeOffset * cellOf(region))) < largestSlopeRatio);
    });
    return saddles;
}

std::vector<Polyline> descentPaths(const Term& f, const std::vector<Complex>& saddles, const Region& region) {
    constexpr double stepsPerCell = 6;          // enough for a path to look smooth
    constexpr std::size_t mostSaddles = 12;     // paths are traced a point at a time, which is slow
    constexpr std::size_t mostPathPoints = 500; // enough to cross the region twice
    const double step = cellOf(region) / stepsPerCell;
    const Term logSlope = derivative(f) / f;
    const Program slope(logSlope);
    const Program curvature(derivative(logSlope));
    const auto downhill = [&](Complex t) {
        const Complex gradient = std::conj(slope.at(t).mantissa);
        return -gradient / std::abs(gradient);
    };

    std::vector<Polyline> paths;
    for (std::size_t k = 0; k < std::min(saddles.size(), mostSaddles); ++k) {
        const Complex first = std::polar(1.0, (pi - std::arg(curvature.at(saddles[k]).mantissa)) / 2);
        for (Complex direction : {first, -first}) {
            Polyline path = {saddles[k], saddles[k] + step * direction};
            while (path.size() < mostPathPoints && contains(region, path.back())) {
                const Complex turned = downhill(path.back() + step / 2 * downhill(path.back()));
                if (!((turned * std::conj(direction)).real() > 0)) // it has run into a zero of f
                    break;
                direction = turned;
                path.push_back(path.back() + step * direction);
            }
            paths.push_back(path);
        }
    }
    return paths;
}

} // namespace trapeze
