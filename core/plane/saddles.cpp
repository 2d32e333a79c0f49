#include "core/plane/saddles.h"

#include "core/plane/zeros.h"

#include <algorithm>

namespace trapeze {

std::vector<Complex> findSaddles(const Term& f, const Region& region) {
    if (!isAnalytic(f))
        return {};
    const Term slope = derivative(f) / f;
    std::vector<Complex> saddles = findZeros(slope, region);
    // Newton's method can also come to rest on a pole of f′/f.
    const Program program(slope);
    std::erase_if(saddles, [&](Complex t) {
        return !(sizeRatio(program.at(t), program.at(t + Complex(0.1, 0.07) * cellOf(region))) < 1e-2);
    });
    return saddles;
}

std::vector<Polyline> descentPaths(const Term& f, const std::vector<Complex>& saddles, const Region& region) {
    const double step = cellOf(region) / 6;
    const Term logSlope = derivative(f) / f;
    const Program slope(logSlope);
    const Program curvature(derivative(logSlope));
    const auto downhill = [&](Complex t) {
        const Complex gradient = std::conj(slope.at(t).mantissa);
        return -gradient / std::abs(gradient);
    };

    std::vector<Polyline> paths;
    for (std::size_t k = 0; k < std::min<std::size_t>(saddles.size(), 12); ++k) {
        const Complex first = std::polar(1.0, (pi - std::arg(curvature.at(saddles[k]).mantissa)) / 2);
        for (Complex direction : {first, -first}) {
            Polyline path = {saddles[k], saddles[k] + step * direction};
            while (path.size() < 500 && contains(region, path.back())) {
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
