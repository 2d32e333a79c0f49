#include "core/study/error_curve.h"

#include "core/reference/finer_sum.h"

#include <algorithm>

namespace trapeze {
namespace {

/// Rounding errors scatter up to a few times the estimated floor.
constexpr double floorScatter = 4;

} // namespace

std::optional<ErrorSample> ErrorCurve::reaching(double tolerance) const {
    const auto lastMiss =
        std::find_if(samples.rbegin(), samples.rend(),
                     [tolerance](const ErrorSample& sample) { return sample.error > tolerance; });
    // One or two good samples at the very end may be a lucky zero of the error.
    return lastMiss - samples.rbegin() >= 3 ? std::optional(*lastMiss.base()) : std::nullopt;
}

std::optional<ErrorSample> ErrorCurve::reachingFloor() const {
    return reaching(floorScatter * floor);
}

double ErrorCurve::plotLimit() const {
    if (samples.empty())
        return 32;
    if (const std::optional<ErrorSample> reached = reachingFloor())
        return std::clamp(1.6 * reached->invH, std::min(6 * samples.front().invH, samples.back().invH),
                          samples.back().invH);
    const auto enough = std::find_if(samples.begin(), samples.end(), [this](const ErrorSample& sample) {
        return sample.points >= 64 && sample.invH >= 64 * samples.front().invH;
    });
    return (enough == samples.end() ? samples.back() : *enough).invH;
}

ErrorCurve errorCurve(const Integral& integral, const Reference& reference, double cutoff, double reach,
                      const Effort& effort) {
    ErrorCurve curve{.floor = std::max(roundOffFloor(integral, reference), reference.uncertainty)};
    const SumOptions options{cutoff, effort.pointsPerSum()};
    const auto sampleAt = [&](double invH) -> std::optional<ErrorSample> {
        effort.check();
        const Sum sum = trapezoidSum(integral, invH, options);
        curve.complete = curve.complete && !(effort.draft && sum.outcome == Sum::Outcome::TooManyPoints);
        return sum.exists() ? std::optional(ErrorSample{invH, sum.points, reference.errorOf(sum.value)})
                            : std::nullopt;
    };

    // Whole octaves, so that the samples stay put while a slider moves.
    const double width = widthOfTerms(integral, std::min(cutoff, defaultCutoff));
    const double cost = width * integral.termCost();
    const double lowest = std::min(-1.0, std::ceil(std::log2(16 / widthOfTerms(integral, 0.1))));
    double highest = std::max(lowest + 7, std::ceil(std::log2(reach)));
    while (highest > lowest + 1 && std::exp2(highest) * cost * 4 > limits::meshPoints)
        --highest;
    for (; std::exp2(highest) * width < 1000 && highest < 60; ++highest) {
        const std::optional<ErrorSample> halfway = sampleAt(std::exp2(highest - 0.7));
        if (!halfway || halfway->error <= floorScatter * curve.floor)
            break;
    }

    // Each octave costs as much as all before it, so the costly ones are sampled more thinly.
    for (double octave = lowest; octave < highest; ++octave) {
        const double affordable = effort.pointsPerCurve() / (8 * std::exp2(octave) * cost);
        // Down in the round-off there is only noise to see, and there most of the time would go.
        const bool inRoundOff =
            curve.samples.size() >= 6 &&
            std::all_of(curve.samples.end() - 6, curve.samples.end(), [&](const ErrorSample& sample) {
                return sample.error <= floorScatter * curve.floor;
            });
        const int wanted = inRoundOff ? 4 : octave < lowest + 2 || octave > highest - 2 ? 12 : 24;
        const int count = static_cast<int>(std::clamp<double>(affordable, 2, wanted));
        curve.complete = curve.complete && !(effort.draft && count < wanted / 2);
        for (int k = octave == lowest ? 0 : 1; k <= count; ++k) {
            if (const std::optional<ErrorSample> sample =
                    sampleAt(std::exp2(octave + static_cast<double>(k) / count)))
                curve.samples.push_back(*sample);
        }
    }
    return curve;
}

} // namespace trapeze
