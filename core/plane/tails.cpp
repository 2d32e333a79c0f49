#include "core/plane/tails.h"

#include "core/number/region.h"

#include <algorithm>

namespace trapeze {
namespace {

using Trend = TailLaw::Trend;

/// The crest of |g| / y^power near one distance. Sizes are in bits.
struct Crest {
    double octave = 0;
    double size = -infinity;
    bool smooth = false; ///< |g| only rises or only falls there, so the crest is exact
    bool oscillates = false;
};

Crest crestNear(const Program& g, double y, double power) {
    constexpr int samples = 24; // one of them lies within a percent or so of the crest of a wave
    std::vector<double> points;
    for (int k = 0; k < samples; ++k) // not evenly, so that they cannot keep step with a period
        points.push_back(y * std::pow(1.37, k / double{samples}));
    const std::vector<Wide> values = g(points);
    Crest crest{std::log2(std::abs(y))};
    std::vector<double> sizes;
    for (std::size_t k = 0; k < values.size(); ++k) {
        if (!values[k].isFinite())
            return {.size = notANumber};
        sizes.push_back(values[k].log2Abs() - power * std::log2(std::abs(points[k])));
        crest.oscillates |= (values[k].mantissa * std::conj(values.front().mantissa)).real() < 0;
    }
    const auto [low, high] = std::ranges::minmax(sizes);
    crest.size = high;
    crest.smooth =
        high - low < 1e-9 || std::ranges::is_sorted(sizes) || std::ranges::is_sorted(sizes, std::greater());
    return crest;
}

Trend trendOf(const std::vector<Crest>& crests) {
    constexpr double plainChange = 6; // more than a slow wave such as sin(log y) is likely to feign
    constexpr double exact = 1e-6;
    constexpr double scatterOfCrest = 0.05;
    constexpr double scatterOfBeats = 2; // samples may miss the crest of several waves by so much
    const Crest& last = crests.back();
    const double drop = crests.end()[-2].size - last.size;
    const double dropBefore = crests.size() > 2 ? crests.end()[-3].size - crests.end()[-2].size : drop;
    const bool smooth = last.smooth && crests.end()[-2].smooth;
    const auto slopeBefore = [&crests](std::ptrdiff_t k) {
        return (crests.end()[k].size - crests.end()[k - 1].size) /
               (crests.end()[k].octave - crests.end()[k - 1].octave);
    };
    const bool steadyPower =
        smooth && crests.size() > 2 && std::abs(slopeBefore(-1) / slopeBefore(-2) - 1) < 0.01;
    if (drop < -plainChange || (drop < -exact && steadyPower))
        return Trend::Rises;
    // Each stretch is several times as long as the last. A fall that slows all the same may be levelling off.
    if (drop > exact && drop > dropBefore / 2 &&
        (smooth || drop > plainChange ||
         (dropBefore > 0 && crests.front().size - last.size > scatterOfBeats)))
        return Trend::Falls;
    const double lowest = std::ranges::min(crests, {}, &Crest::size).size;
    const bool level = smooth ? std::abs(drop) < exact : drop < scatterOfCrest || last.size > lowest;
    return level ? Trend::Level : Trend::NotKnown;
}

} // namespace

TailLaw judgeTail(const Program& g, const std::vector<double>& distances, double power) {
    constexpr double plainFall = 4;
    std::vector<Crest> crests;
    for (const double y : distances) {
        const Crest crest = crestNear(g, y, power);
        if (crest.size == -infinity && crests.size() < 2)
            return {Trend::Falls, -infinity};
        if (!std::isfinite(crest.size))
            break;
        crests.push_back(crest);
        if (crests.size() > 2 && crests.end()[-2].size - crest.size > plainFall &&
            trendOf(crests) == Trend::Falls)
            break;
    }
    if (crests.size() < 2)
        return {};
    const Crest& before = crests.end()[-2];
    return {trendOf(crests),
            power + (crests.back().size - before.size) / (crests.back().octave - before.octave),
            crests.back().octave - crests.front().octave, crests.back().size, crests.back().oscillates};
}

std::vector<double> distancesFrom(double start, int octaves) {
    std::vector<double> distances;
    for (const int octave : {0, 2, 8, 24, 88, 344, 856}) {
        if (octave <= octaves && std::isfinite(std::ldexp(start, octave + 1)))
            distances.push_back(std::ldexp(start, octave));
    }
    return distances;
}

bool oscillatesNear(const Program& g, double u) {
    return crestNear(g, u, 0).oscillates;
}

} // namespace trapeze
