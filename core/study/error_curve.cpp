#include "core/study/error_curve.h"

#include <algorithm>

namespace trapeze {
namespace {

/// Rounding errors scatter up to a few times the estimated floor.
constexpr double floorScatter = 4;

/// Rounding inside the formula, as of the 1.001 in 1/(1.001 − cos t), can leave errors level a little above
/// the estimated floor. Returns that level, or 0.
double levelOfRounding(const ErrorCurve& curve) {
    constexpr double highest = 1e-12; // anything more is for the diagnosis to explain
    constexpr double scatter = 1.5;   // even an error that falls as h is halved in an octave
    std::array<double, 2> octaves{};
    for (const ErrorSample& sample : curve.samples) {
        const double back = std::floor(std::log2(curve.samples.back().invH / sample.invH));
        if (back < 2)
            octaves.at(back < 1 ? 0 : 1) = std::max(octaves.at(back < 1 ? 0 : 1), sample.error);
    }
    const double level = std::max(octaves[0], octaves[1]);
    return level < highest && octaves[1] < scatter * octaves[0] ? level : 0;
}

} // namespace

std::optional<ErrorSample> ErrorCurve::reaching(double tolerance) const {
    const auto lastMiss =
        std::find_if(samples.rbegin(), samples.rend(),
                     [tolerance](const ErrorSample& sample) { return sample.error > tolerance; });
    constexpr int fewestGood = 3; // one or two good samples at the very end may be a lucky zero of the error
    return lastMiss - samples.rbegin() >= fewestGood ? std::optional(*lastMiss.base()) : std::nullopt;
}

std::optional<ErrorSample> ErrorCurve::reachingFloor() const {
    return floorScatter * floor < 1 ? reaching(floorScatter * floor) : std::nullopt; // or no digit is left
}

double ErrorCurve::plotLimit() const {
    constexpr double emptyLimit = 32;        // any will do for an axis with nothing on it
    constexpr double pastFloor = 1.6;        // shows a stretch of the floor after the descent
    constexpr double narrowestSpan = 6;      // of 1/h, for a sum that is exact almost at once
    constexpr double slowSpan = 64;          // short of the floor, six octaves show the law
    constexpr std::size_t fewestPoints = 64; // provided that the mesh resolves the terms by then
    if (samples.empty())
        return emptyLimit;
    if (const std::optional<ErrorSample> reached = reachingFloor())
        return std::clamp(pastFloor * reached->invH,
                          std::min(narrowestSpan * samples.front().invH, samples.back().invH),
                          samples.back().invH);
    const auto enough = std::find_if(samples.begin(), samples.end(), [this](const ErrorSample& sample) {
        return sample.points >= fewestPoints && sample.invH >= slowSpan * samples.front().invH;
    });
    return (enough == samples.end() ? samples.back() : *enough).invH;
}

ErrorCurve errorCurve(const Integral& integral, const Reference& reference, double cutoff, double reach,
                      const Effort& effort) {
    ErrorCurve curve{.floor = std::max(roundOffFloor(integral, reference), reference.uncertainty)};
    const SumOptions options{cutoff, effort.pointsPerSum()};
    bool hopeless = false; // costly terms, most of which no sum can reach
    const auto sampleAt = [&](double invH) -> std::optional<ErrorSample> {
        effort.check();
        if (hopeless)
            return std::nullopt;
        const Sum sum = trapezoidSum(integral, invH, options);
        hopeless = sum.dropped > 1 && integral.termCost() > 1;
        curve.complete = curve.complete && !(effort.draft && sum.outcome == Sum::Outcome::TooManyPoints);
        return sum.exists() ? std::optional(ErrorSample{invH, sum.points, reference.errorOf(sum.value)})
                            : std::nullopt;
    };

    constexpr double bulkCutoff = 0.1;        // the bulk is the terms above a tenth of the peak
    constexpr double coarsestBulkPoints = 16; // a wide bulk has converged by h = 2, so it starts coarser
    constexpr double latestStart = -1;        // the octave of h = 2, where few sums have a digit right
    constexpr double fewestOctaves = 7;       // from there to h = 1/64
    constexpr double sumsInLimit = 4; // the finest sum takes only a share of the limit, as it is one of many
    // Whole octaves, so that the samples stay put while a slider moves.
    const double width = widthOfTerms(integral, std::min(cutoff, defaultCutoff));
    const double cost = width * integral.termCost();
    const double lowest =
        std::min(latestStart, std::ceil(std::log2(coarsestBulkPoints / widthOfTerms(integral, bulkCutoff))));
    double highest = std::max(lowest + fewestOctaves, std::ceil(std::log2(reach)));
    while (highest > lowest + 1 && std::exp2(highest) * cost * sumsInLimit > limits::meshPoints)
        --highest;

    constexpr double cheapPoints = 1000; // while sums are this short, go on in search of the floor
    constexpr double lastOctave = 60;    // ends that search where the terms have no width
    constexpr double probeBelow = 0.7;   // octaves; not whole, since a round h may be exact by luck
    for (; std::exp2(highest) * width < cheapPoints && highest < lastOctave; ++highest) {
        const std::optional<ErrorSample> halfway = sampleAt(std::exp2(highest - probeBelow));
        if (!halfway || halfway->error <= floorScatter * curve.floor)
            break;
    }

    // Each octave costs as much as all before it, so the costly ones are sampled more thinly.
    constexpr double budgetShares = 8; // an octave gets one, so that a few costly ones fit into the budget
    constexpr int fullSamples = 24;    // in an octave, to trace the dips of an oscillating error
    constexpr int outerSamples = 12;   // at either end, where the mesh is too coarse to tell or costs most
    constexpr int fewestSamples = 2;   // whatever they cost, so that the curve has no gap
    constexpr int roundOffSamples = 4; // there is only noise to see, and there most of the time would go
    constexpr int roundOffRun = 6;     // so many samples in a row on the floor are no lucky zero
    for (double octave = lowest; octave < highest; ++octave) {
        // A coarse mesh follows a slow tail further, so it may take more points than the width suggests.
        const double taken =
            std::exp2(octave) * widthOfTerms(integral, std::min(cutoff, defaultCutoff), std::exp2(octave));
        const double affordable = effort.pointsPerCurve() / (budgetShares * taken * integral.termCost());
        const bool inRoundOff = curve.samples.size() >= roundOffRun &&
                                std::all_of(curve.samples.end() - roundOffRun, curve.samples.end(),
                                            [&](const ErrorSample& sample) {
                                                return sample.error <= floorScatter * curve.floor;
                                            });
        const bool outer = octave < lowest + 2 || octave > highest - 2;
        const int wanted = inRoundOff ? roundOffSamples : outer ? outerSamples : fullSamples;
        const int count = static_cast<int>(std::clamp<double>(affordable, fewestSamples, wanted));
        curve.complete = curve.complete && !(effort.draft && count < wanted / 2);
        for (int k = octave == lowest ? 0 : 1; k <= count; ++k) {
            if (const std::optional<ErrorSample> sample =
                    sampleAt(std::exp2(octave + static_cast<double>(k) / count)))
                curve.samples.push_back(*sample);
        }
    }
    curve.floor = std::max(curve.floor, levelOfRounding(curve) / floorScatter);
    return curve;
}

} // namespace trapeze
