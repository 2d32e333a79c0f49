#include "core/diagnosis/strip.h"

#include "core/precise/wording.h"
#include "core/quadrature/mesh.h"

#include <algorithm>

namespace trapeze {
namespace {

/// Beyond this a singularity allows full precision with steps of more than half a unit.
constexpr double farthest = 3.3;

std::optional<Singularity> costliest(const Term& g, const Leg& leg, Interval along) {
    static constexpr double doubleBits = std::numeric_limits<double>::digits;
    constexpr double endBlur = 1e-5;        // a multiple zero at an end is located only roughly
    constexpr double axisBlur = 1e-7;       // about √ε with a margin: anything nearer lies on the contour
    constexpr double clearlyNearer = 0.999; // so that rounding does not choose between twins
    // A singularity beside small terms costs little. Compare at the h where a unit of distance is 16 digits.
    const auto cost = [&leg](const Singularity& s) {
        const double distance = std::abs(s.at.imag());
        const double size = std::max(leg.gAt.at(s.at.real() - distance).log2Abs(),
                                     leg.gAt.at(s.at.real() + distance).log2Abs());
        return distance / std::clamp(doubleBits + size - leg.survey.peak(), 1.0, doubleBits);
    };
    std::optional<Singularity> best;
    const auto search = [&](Interval stretch, double height) {
        for (const Singularity& found : findSingularities(g, {stretch.from, stretch.to, -height, height})) {
            // A singularity at an end is that end's business.
            const bool atEnd =
                std::min(std::abs(found.at - leg.range.from), std::abs(found.at - leg.range.to)) < endBlur;
            if (std::abs(found.at.imag()) > axisBlur && !atEnd &&
                (!best || cost(found) < clearlyNearer * cost(*best)))
                best = found;
        }
    };
    constexpr double mostTiles = 6;       // each is a search of its own; a longer stretch gets larger tiles
    constexpr double flattestTile = 0.25; // height over width, so that a search's grid stays nearly square
    constexpr double margin = 0.5; // beyond the ends, and round the peak, where a singularity costs most
    const auto tiles = static_cast<std::size_t>(std::clamp(along.length() / (2 * farthest), 1.0, mostTiles));
    const std::vector<double> edges = evenly({along.from - margin, along.to + margin}, tiles + 1);
    for (std::size_t k = 0; k < tiles; ++k)
        search({edges[k], edges[k + 1]}, std::max(farthest, flattestTile * (edges[k + 1] - edges[k])));
    search({leg.survey.peakAt() - margin, leg.survey.peakAt() + margin}, margin);
    // Singularities often come in rows, of which the wide search may have missed the nearest.
    constexpr int closerLooks = 3;
    for (int round = 0; round < closerLooks && best; ++round) {
        const double distance = std::abs(best->at.imag());
        search({best->at.real() - distance, best->at.real() + distance}, distance);
    }
    return best;
}

double logMassAt(const Program& g, const std::vector<double>& along, double height) {
    Wide mass;
    for (const double side : {-height, height}) {
        std::vector<Complex> points;
        points.reserve(along.size());
        for (const double u : along)
            points.emplace_back(u, side);
        for (const Wide& value : g(points))
            mass = std::isnan(value.mantissa.real()) ? mass : mass + value.abs();
    }
    return mass.isFinite() ? mass.log2Abs() : infinity;
}

} // namespace

std::string Strip::Limit::description(const std::string& variable) const {
    const std::string kind = singularity.noun();
    return ofMap ? "a " + kind + " of the map " + variable + "(u) at u = " + pointProse(singularity.at)
                 : "a " + kind + " of f at " + variable + " = " + pointProse(t);
}

Term plainTerms(const Integral& integral, const Leg& leg) {
    const Summand& summand = integral.recipe().summands[leg.summand];
    return summand.weight * compose(summand.f, leg.piece.t) * derivative(leg.piece.t);
}

Strip stripOf(const Integral& integral, const Leg& leg) {
    constexpr double searchDrop = 40; // beside terms below 1e-12 of the peak, a singularity costs little
    constexpr double bulkDrop = 12;   // the bulk is what lies above 1/4096 of the peak
    constexpr double mostBulks = 8;   // slow tails would spread the search too thin, so then the bulk must do
    const Term g = plainTerms(integral, leg);
    const Interval along = windowFor(leg, leg.survey.peak() - searchDrop, infinity);
    const Interval bulk = leg.survey.above(leg.survey.peak() - bulkDrop);
    Strip strip;
    if (const std::optional<Singularity> found =
            costliest(g, leg, along.length() < mostBulks * bulk.length() ? along : bulk)) {
        constexpr double sameSpot = 0.01; // of its distance; a singularity of the map so near is the same one
        const double near = sameSpot * std::abs(found->at.imag());
        const Complex at = found->at;
        const std::vector<Singularity> ofMap = findSingularities(
            leg.piece.t, {at.real() - near, at.real() + near, at.imag() - near, at.imag() + near});
        strip.limit =
            Strip::Limit{ofMap.empty() ? *found : ofMap.front(), leg.tAt.at(at).toComplex(), !ofMap.empty()};
    }

    constexpr double massDrop = 150;     // terms that are negligible on the axis may rise into hills off it
    constexpr std::size_t samples = 200; // on each line; the mass is needed only roughly
    constexpr double hillRise = 10;      // 2^10 is the thousandfold of Strip::hills
    constexpr double shortOfLimit = 0.9; // nearer, the singularity itself would pass for a hill
    constexpr double highestInBulks = 4; // a Gaussian's hills rise within one width of its bulk
    const Program program(g);
    const std::vector<double> points =
        evenly(windowFor(leg, leg.survey.peak() - massDrop, infinity), samples);
    const double level = logMassAt(program, points, 0) + hillRise;
    double high = strip.limit ? shortOfLimit * strip.limit->distance()
                              : highestInBulks * std::max(farthest, bulk.length());
    double low = 0;
    constexpr int steps = 16;          // hills may lie behind one another, so come from below
    constexpr double stepBack = 0.999; // not quite 1, which keeps `low` above 0, which stands for no hill
    for (int step = 1; step <= steps && low == 0; ++step) {
        if (logMassAt(program, points, high * step / steps) > level) {
            low = high * (step - stepBack) / steps;
            high = high * step / steps;
        }
    }
    constexpr int bisections = 8; // to 1/256 of a step
    for (int round = 0; round < bisections && low > 0; ++round)
        (logMassAt(program, points, (low + high) / 2) > level ? high : low) = (low + high) / 2;
    if (low > 0)
        strip.hills = high;
    return strip;
}

} // namespace trapeze
