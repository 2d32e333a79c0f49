#include "core/plane/zeros.h"

#include "core/term/operations.h"

#include <algorithm>

namespace trapeze {
namespace {

/// Seeds along each side. Zeros that are much closer together than the seeds may be missed.
constexpr std::size_t seedGrid = 32;

/// A strip that is far wider than high gets its seeds in fewer and longer rows.
std::size_t columnsOf(const Region& region) {
    return region.width() > seedGrid * region.height() ? 8 * seedGrid : seedGrid;
}

} // namespace

double cellOf(const Region& region) {
    return std::max(region.width() / static_cast<double>(columnsOf(region)), region.height() / seedGrid);
}

std::vector<Complex> findZeros(const Term& h, const Region& region) {
    constexpr int mostIterations = 60; // at a multiple zero convergence is only linear
    // Lengths are in cells, so that the search is the same at every zoom.
    constexpr double convergedStepSquared = 1e-20; // at a simple zero the next step would be lost in rounding
    constexpr double acceptableLastStep = 1e-5;    // a multiple zero may never do better
    constexpr double mergeDistanceSquared = 1e-8;  // wider than the error of a zero that was only acceptable
    const Program newtonStep(h / derivative(h));
    const double cell = cellOf(region);
    std::vector<Complex> active;
    for (const double y : evenly({region.bottom, region.top}, seedGrid * seedGrid / columnsOf(region))) {
        for (const double x : evenly({region.left, region.right}, columnsOf(region)))
            active.emplace_back(x, y);
    }
    std::vector<Complex> zeros;
    for (int round = 0; round < mostIterations && !active.empty(); ++round) {
        const std::vector<Wide> steps = newtonStep(active);
        std::vector<Complex> next;
        for (std::size_t k = 0; k < active.size(); ++k) {
            // An undefined step means that a multiple zero has been hit exactly.
            const Complex step = steps[k].isFinite() || round == 0 ? steps[k].toComplex() : 0.0;
            const Complex point = active[k] - step;
            if (!(std::norm(step) < cell * cell))
                continue;
            const auto same = [&](Complex zero) {
                return std::norm(zero - point) < mergeDistanceSquared * cell * cell;
            };
            const bool converged =
                std::norm(step) <= convergedStepSquared * cell * cell ||
                (round == mostIterations - 1 && std::abs(step) <= acceptableLastStep * cell);
            if (!converged)
                next.push_back(point);
            else if (contains(region, point) && zeros.size() < mostLandmarks &&
                     std::none_of(zeros.begin(), zeros.end(), same))
                zeros.push_back(point);
        }
        active = std::move(next);
    }
    return zeros;
}

bool isAnalytic(const Term& f) {
    const std::vector<Term> parts = varyingParts(f);
    return std::all_of(parts.begin(), parts.end(),
                       [](const Term& part) { return operationOf(part.op()).analytic; });
}

} // namespace trapeze
