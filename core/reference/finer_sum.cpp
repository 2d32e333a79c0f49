#include "core/reference/finer_sum.h"

#include "core/quadrature/breakpoints.h"
#include "core/quadrature/precise_sum.h"

namespace trapeze {
namespace {

Piece stretched(const Piece& piece, const std::optional<Term>& from, const std::optional<Term>& to) {
    // Takahasi and Mori (1974), with an exact 1.5 for their π/2.
    const Term w = 1.5 * sinh(Term::variable());
    Term u = sinh(w);
    if (from && to)
        u = (*from + *to) / 2 + (*to - *from) / 2 * tanh(w);
    else if (from)
        u = *from + exp(w);
    else if (to)
        u = *to - exp(-w);
    return {compose(piece.t, u), std::nullopt, std::nullopt, 0, piece.reversed};
}

std::optional<FinerSum> refine(const Integral& integral, std::size_t mostPoints, const Effort& effort) {
    // A ratio that is no simple fraction keeps two meshes from sharing an alias and agreeing by accident.
    constexpr double ratio = 1.618;
    constexpr double firstPoints = 24;  // across the bulk
    constexpr double bulkShare = 1e-3;  // of the peak
    constexpr double narrowest = 1e-30; // keeps 1/h finite where all terms are zero
    constexpr int mostRounds = 40;      // by then any budget of points is spent
    const double floor = 2 * epsilon * integral.noise();
    std::optional<FinerSum> best;
    std::vector<Wide> totals;
    double invH = firstPoints / std::max(widthOfTerms(integral, bulkShare), narrowest);
    for (int round = 0; round < mostRounds; ++round, invH *= ratio) {
        effort.check();
        const Sum sum = trapezoidSum(integral, invH, {.mostPoints = mostPoints});
        if (!sum.exists())
            break;
        totals.push_back(sum.total);
        if (totals.size() < 3)
            continue;
        const double change = std::max(sizeRatio(sum.total - totals.end()[-2], sum.magnitude),
                                       sizeRatio(sum.total - totals.end()[-3], sum.magnitude));
        const double uncertainty = std::max(change + sum.dropped, floor / 2);
        if (!best || uncertainty < best->uncertainty)
            best = FinerSum{sum, uncertainty, invH, false};
        if (change <= std::max(floor, sum.dropped))
            break;
    }
    return best;
}

} // namespace

double widthOfTerms(const Integral& integral, double cutoff, double invH) {
    const double size = integral.mainLeg().survey.peak() + std::log2(cutoff);
    double width = 0;
    for (const Leg& leg : integral.legs())
        width += windowFor(leg, size, invH).length();
    return std::max(width, 1e-100); // callers divide by it, and 1/h goes no higher than 1e100
}

Recipe stretchedEnds(const Integral& integral) {
    constexpr double negligibleBits = 80; // below the peak: far under the last bit of a double
    Recipe recipe = integral.recipe();
    for (Summand& summand : recipe.summands)
        summand.pieces.clear();
    for (const Leg& leg : integral.legs()) {
        std::vector<Piece>& pieces = recipe.summands[leg.summand].pieces;
        std::optional<Term> from = leg.piece.from;
        for (const Breakpoint& cut :
             findBreakpoints(integral, leg, leg.survey.above(leg.survey.peak() - negligibleBits))) {
            pieces.push_back(stretched(leg.piece, from, cut.u));
            from = cut.u;
        }
        pieces.push_back(stretched(leg.piece, from, leg.piece.to));
    }
    return recipe;
}

std::optional<FinerSum> finerSum(const Integral& integral, const Effort& effort) {
    if (!integral.whyNoSum().empty())
        return std::nullopt;
    constexpr std::size_t cheapPoints = 4000; // a fraction of a millisecond
    constexpr double vaguest = 1e-2;          // a value with fewer than two digits judges nothing
    std::optional<FinerSum> best;
    const auto keepBetter = [&](std::optional<FinerSum> candidate, bool stretched) {
        if (candidate && (!best || candidate->uncertainty < best->uncertainty)) {
            best = std::move(candidate);
            best->stretched = stretched;
        }
        return best && best->uncertainty <= 8 * epsilon * integral.noise();
    };
    // Most integrals settle on a few hundred points, one way or the other, so try both cheaply first.
    std::optional<Integral> cured;
    for (const std::size_t mostPoints : {cheapPoints, effort.pointsPerSum() / 2}) {
        if (keepBetter(refine(integral, mostPoints, effort), false))
            break;
        if (!cured)
            cured.emplace(stretchedEnds(integral));
        if (keepBetter(refine(*cured, mostPoints, effort), true) || effort.draft)
            break;
    }
    return best && best->uncertainty < vaguest ? best : std::nullopt;
}

std::optional<PreciseValue> finerSumWithDigits(const Integral& integral, const FinerSum& finer, int digits,
                                               const Effort& effort) {
    const Integral summed = finer.stretched ? Integral(stretchedEnds(integral)) : integral;
    PreciseSummer summer(summed, digits);
    const bool reciprocal = integral.recipe().reading == Reading::Reciprocal;
    const Wide scale =
        reciprocal ? finer.sum.magnitude * finer.sum.value * finer.sum.value : finer.sum.magnitude;
    const double floor = std::pow(10.0, -digits) * integral.noise();
    std::optional<PreciseValue> best;
    // The digits grow about as 1/h does, and `finer` has gone two steps beyond sixteen of them.
    double invH = finer.invH * std::max(1.0, digits / 36.0);
    constexpr int mostRounds = 8;  // a twelvefold finer mesh
    constexpr double ratio = 1.37; // no simple fraction, and small, since these sums are costly
    for (int round = 0; round < mostRounds && (!best || best->uncertainty > floor); ++round, invH *= ratio) {
        const Sum plan =
            trapezoidSum(summed, invH, {PreciseSummer::cutoffFor(digits), PreciseSummer::mostPoints / 8});
        const std::optional<Ball> value =
            plan.exists() ? summer(plan, invH, [&effort] { effort.check(); }) : std::nullopt;
        if (!value)
            break;
        const double change = best ? sizeRatio((*value - best->value).toWide(), scale) : 1;
        best = {*value, std::max(change + plan.dropped, floor)};
    }
    return best && best->uncertainty < finer.uncertainty ? best : std::nullopt;
}

} // namespace trapeze
