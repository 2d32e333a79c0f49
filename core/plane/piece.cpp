#include "core/plane/piece.h"

#include <algorithm>

namespace trapeze {
namespace {

/// Near 0 and near a finite end. A peak that is narrower is left to the Survey.
constexpr int samplesPerUnit = 64;

const std::vector<double>& outwardSteps() {
    static const std::vector<double> steps = [] {
        constexpr int fineSteps = 280;  // out to u = 40; beyond it there is mostly tail
        constexpr int coarseStride = 3; // 5 % apart, which is enough for an envelope
        std::vector<double> result;
        for (int k = 0; result.empty() || result.back() < surveyReach; k += k < fineSteps ? 1 : coarseStride)
            result.push_back(std::sinh(k / double{samplesPerUnit}));
        return result;
    }();
    return steps;
}

} // namespace

std::vector<Piece> splitAt(const Piece& piece, const std::vector<Term>& places) {
    std::vector<Piece> parts = {piece};
    for (const Term& place : places) {
        parts.push_back(parts.back());
        parts.end()[-2].to = parts.back().from = place;
    }
    return parts;
}

std::vector<double> surveyGrid(Interval range) {
    constexpr int shortRange = 8; // up to this length, the even points alone are fine enough
    std::vector<double> grid = std::isfinite(range.length()) ? evenly(range, shortRange * samplesPerUnit + 1)
                                                             : std::vector<double>();
    if (range.length() <= shortRange)
        return grid;
    for (const double centre : {range.from, range.to, range.from < 0 && range.to > 0 ? 0 : infinity}) {
        if (!std::isfinite(centre))
            continue;
        const std::ptrdiff_t before = std::ssize(grid);
        const std::vector<double>& steps = outwardSteps();
        std::transform(steps.rbegin(), steps.rend(), std::back_inserter(grid),
                       [=](double x) { return centre - x; });
        std::transform(steps.begin(), steps.end(), std::back_inserter(grid),
                       [=](double x) { return centre + x; });
        std::inplace_merge(grid.begin(), grid.begin() + before, grid.end());
    }
    // A finite range may be longer than those steps reach.
    constexpr double farStep = 1.5;
    for (double x = farStep * surveyReach; x < range.length() && std::isfinite(range.length()); x *= farStep)
        grid.insert(grid.end(), {range.from + x, range.to - x, x, -x});
    if (range.length() > surveyReach && std::isfinite(range.length()))
        std::ranges::sort(grid);
    std::erase_if(grid, [range](double u) { return !range.contains(u); });
    grid.erase(std::unique(grid.begin(), grid.end()), grid.end());
    return grid;
}

} // namespace trapeze
