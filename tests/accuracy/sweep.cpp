// Prints the accuracy of evaluate() for each function, as the manual's table. Fails if a promise is broken.

#include "app/points_reader.h"
#include "tests/support/accuracy_sweep.h"

#include <algorithm>
#include <cstdio>
#include <functional>
#include <future>

using namespace trapeze;
using namespace trapeze::test;

namespace {

constexpr unsigned pointCount = 20'000;

template <class Measure>
double quantile(const std::vector<SweepPoint>& points, double share, Measure measure) {
    std::vector<double> values(points.size());
    std::transform(points.begin(), points.end(), values.begin(), measure);
    std::sort(values.begin(), values.end());
    return values[static_cast<std::size_t>(share * static_cast<double>(values.size() - 1))];
}

} // namespace

int main() {
    std::array<std::future<std::vector<SweepPoint>>, 8> byFunction;
    for (unsigned function = 0; function < byFunction.size(); ++function) {
        byFunction.at(function) = std::async(std::launch::async, [function] {
            std::vector<SweepPoint> points;
            for (unsigned number = function; number < pointCount; number += 8)
                points.push_back(sweepPoint(number));
            return points;
        });
    }
    std::puts("| Function | Within the bound | Median error | Largest error / bound | Largest error / "
              "estimate | Median estimate / bound | Median points | Judged by a many-digit sum |");
    std::puts("|---|---|---|---|---|---|---|---|");
    long misses = 0;
    bool honest = true;
    for (auto& future : byFunction) {
        const std::vector<SweepPoint> points = future.get();
        const auto count = [&points](auto test) {
            return std::count_if(points.begin(), points.end(), std::mem_fn(test));
        };
        for (const SweepPoint& point : points) {
            if (!point.isWithinBound() || !point.isHonest())
                std::fprintf(stderr, "%s\n", point.text().c_str());
        }
        misses += std::ssize(points) - count(&SweepPoint::isWithinBound);
        honest = honest && count(&SweepPoint::isHonest) == std::ssize(points);
        std::printf(
            "| %s | %ld of %zu | %.0e | %.2g | %.2g | %.1g | %.0f | %ld |\n",
            nameOf(points.front().function).c_str(), count(&SweepPoint::isWithinBound), points.size(),
            quantile(points, 0.5, [](const SweepPoint& p) { return p.error; }),
            quantile(points, 1, [](const SweepPoint& p) { return p.error / p.bound(); }),
            quantile(points, 1,
                     [](const SweepPoint& p) { return p.error > 0 ? p.error / p.result.errorEstimate : 0; }),
            quantile(points, 0.5, [](const SweepPoint& p) { return p.result.errorEstimate / p.bound(); }),
            quantile(points, 0.5, [](const SweepPoint& p) { return static_cast<double>(p.result.points); }),
            count(&SweepPoint::byManyDigitSum));
    }
    return honest && misses <= pointCount / 200 ? 0 : 1;
}
