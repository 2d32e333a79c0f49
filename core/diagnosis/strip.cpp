#include "core/diagnosis/strip.h"

#include "core/precise/decimal.h"
#include "core/quadrature/mesh.h"

#include <algorithm>

namespace trapeze {
namespace {

/// Beyond this a singularity allows full precision with steps of more than half a unit.
constexpr double farthest = 3.3;

std::optional<Singularity> costliest(const Term& g, const Leg& leg, Interval along) {
    // A singularity beside small terms costs little. Compare at the h where a unit of distance is 16 digits.
    const auto cost = [&leg](const Singularity& s) {
        const double distance = std::abs(s.at.imag());
        const double size = std::max(leg.gAt.at(s.at.real() - distance).log2Abs(),
                                     leg.gAt.at(s.at.real() + distance).log2Abs());
        return distance / std::clamp(53 + size - leg.survey.peak(), 1.0, 53.0);
    };
    std::optional<Singularity> best;
    const auto search = [&](Interval stretch, double height) {
        for (const Singularity& found : findSingularities(g, {stretch.from, stretch.to, -height, height})) {
            // A multiple zero at an end is located only roughly, and is that end's business.
            const bool atEnd =
                std::min(std::abs(found.at - leg.range.from), std::abs(found.at - leg.range.to)) < 1e-5;
            if (std::abs(found.at.imag()) > 1e-7 && !atEnd && (!best || cost(found) < 0.999 * cost(*best)))
                best = found;
        }
    };
    const auto tiles = static_cast<std::size_t>(std::clamp(along.length() / (2 * farthest), 1.0, 6.0));
    const std::vector<double> edges = evenly({along.from - 0.5, along.to + 0.5}, tiles + 1);
    for (std::size_t k = 0; k < tiles; ++k)
        search({edges[k], edges[k + 1]}, std::max(farthest, 0.25 * (edges[k + 1] - edges[k])));
    search({leg.survey.peakAt() - 0.5, leg.survey.peakAt() + 0.5}, 0.5);
    // Singularities often come in rows, of which the wide search may have missed the nearest.
    for (int round = 0; round < 3 && best; ++round) {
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

std::string Strip::Limit::description() const {
    const std::string kind = singularity.kind == Singularity::Kind::Pole ? "pole" : "branch point";
    return ofMap ? "a " + kind + " of the map t(u) at u = " + pointProse(singularity.at)
                 : "a " + kind + " of f at t = " + pointProse(t);
}

Term plainTerms(const Integral& integral, const Leg& leg) {
    const Summand& summand = integral.recipe().summands[leg.summand];
    return summand.weight * compose(summand.f, leg.piece.t) * derivative(leg.piece.t);
}

Strip stripOf(const Integral& integral, const Leg& leg) {
    const Term g = plainTerms(integral, leg);
    const Interval along = windowFor(leg, leg.survey.peak() - 40, infinity);
    const Interval bulk = leg.survey.above(leg.survey.peak() - 12);
    Strip strip;
    if (const std::optional<Singularity> found =
            costliest(g, leg, along.length() < 8 * bulk.length() ? along : bulk)) {
        const double near = 0.01 * std::abs(found->at.imag());
        const Complex at = found->at;
        const std::vector<Singularity> ofMap = findSingularities(
            leg.piece.t, {at.real() - near, at.real() + near, at.imag() - near, at.imag() + near});
        strip.limit =
            Strip::Limit{ofMap.empty() ? *found : ofMap.front(), leg.tAt.at(at).toComplex(), !ofMap.empty()};
    }

    const Program program(g);
    const std::vector<double> points = evenly(windowFor(leg, leg.survey.peak() - 150, infinity), 200);
    const double level = logMassAt(program, points, 0) + 10;
    double high = strip.limit ? 0.9 * strip.limit->distance() : 4 * std::max(farthest, bulk.length());
    double low = 0;
    for (int step = 1; step <= 16 && low == 0;
         ++step) { // hills may lie behind one another, so come from below
        if (logMassAt(program, points, high * step / 16) > level) {
            low = high * (step - 0.999) / 16;
            high = high * step / 16;
        }
    }
    for (int round = 0; round < 8 && low > 0; ++round)
        (logMassAt(program, points, (low + high) / 2) > level ? high : low) = (low + high) / 2;
    if (low > 0)
        strip.hills = high;
    return strip;
}

} // namespace trapeze
