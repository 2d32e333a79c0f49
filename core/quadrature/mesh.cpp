#include "core/quadrature/mesh.h"

#include <algorithm>
#include <cmath>

namespace trapeze {

Mesh Mesh::covering(Interval range, Interval window, double invH) {
    Mesh mesh{.range = range, .step = 1 / invH};
    double lowest = -infinity;
    double highest = infinity;
    if (std::isfinite(range.from)) {
        mesh.start = range.from;
        lowest = 0;
    } else if (std::isfinite(range.to)) {
        mesh.start = range.to;
        highest = 0;
    }
    if (std::isfinite(range.length())) {
        constexpr double allowance = 8 * epsilon; // keeps L/h = 64.00000000000001 at 64 steps
        highest = mesh.steps = std::max(1.0, std::ceil(range.length() * invH * (1 - allowance)));
        mesh.step = range.length() / mesh.steps;
    }
    mesh.first = std::clamp(std::floor((window.from - mesh.start) / mesh.step), lowest, highest);
    mesh.last = std::clamp(std::ceil((window.to - mesh.start) / mesh.step), lowest, highest);
    return mesh;
}

int Mesh::endAt(double n) const {
    if (std::isfinite(range.from) && n == 0)
        return 1;
    return std::isfinite(range.to) && n == steps ? -1 : 0;
}

Interval windowFor(const Leg& leg, double size, double invH) {
    const Interval wanted = leg.survey.above(size);
    if (std::isfinite(leg.range.length()))
        return wanted;
    constexpr double bulkDrop = 3; // the bulk is what lies above an eighth of the peak
    // A width that does not shrink with h makes a slow tail show as a level error, not a rising one.
    constexpr double leastReach = 4096;
    constexpr double reachInBulks = 16;     // so that a wide integrand keeps its tails too
    constexpr double reachInSteps = 0x1p14; // a coarse mesh can afford to go further
    const Interval bulk = leg.survey.above(leg.survey.peak() - bulkDrop);
    const double reach = std::max({leastReach, reachInBulks * bulk.length(), reachInSteps / invH});
    return {std::max(wanted.from, bulk.from - reach), std::min(wanted.to, bulk.to + reach)};
}

double widthOfTerms(const Integral& integral, double cutoff, double invH) {
    const double size = integral.mainLeg().survey.peak() + std::log2(cutoff);
    double width = 0;
    for (const Leg& leg : integral.legs())
        width += windowFor(leg, size, invH).length();
    return std::max(width, 1e-100); // callers divide by it, and 1/h goes no higher than 1e100
}

} // namespace trapeze
