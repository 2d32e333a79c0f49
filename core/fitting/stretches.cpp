#include "core/fitting/stretches.h"

#include "core/plane/far_field.h"
#include "core/precise/decimal.h"
#include "core/term/parallel.h"

#include <algorithm>
#include <numeric>

namespace trapeze {

namespace {

/// A break is found to the last bit or two, but 0.3 is what was meant.
Term exactPlace(const Split& split) {
    constexpr int shortDecimal = 12;
    const double u = split.u;
    const double tidy = roundedToDigits(u, shortDecimal);
    return std::abs(tidy - u) <= 4 * epsilon * std::abs(u) ? Term::decimal(exactText(tidy)) : Term(u);
}

/// Adds it, unless it is at an end or at another.
void addSplit(std::vector<Split>& splits, const Split& split, Interval range) {
    const auto isAt = [&split](double u) {
        return std::abs(u - split.u) <= 1e-9 * std::abs(split.u) + 1e-300;
    };
    if (range.contains(split.u) && !isAt(range.from) && !isAt(range.to) &&
        std::ranges::none_of(splits, isAt, &Split::u))
        splits.insert(std::ranges::upper_bound(splits, split.u, {}, &Split::u), split);
}

Stretches splitAtAll(const Trials& trials, const Piece& piece, const std::vector<Split>& splits, int depth);

/// Splits the stretch where it is rough, for as long as that saves points.
Stretches refined(const Trials& trials, const Piece& piece, int depth) {
    constexpr int deepest = 4;
    Stretches whole{{trials.best(piece)}};
    std::vector<Split> splits;
    for (const double spot : whole.trials.front().roughSpots)
        addSplit(splits, {spot, Split::Reason::Peak}, rangeOf(piece));
    if (splits.empty() || depth >= deepest)
        return whole;
    Stretches parts =
        splitAtAll(trials, piece, splits, depth + (whole.settled() || splits.size() > 2 ? 2 : 1));
    return parts.points() < whole.points() ? parts : whole;
}

Stretches splitAtAll(const Trials& trials, const Piece& piece, const std::vector<Split>& splits, int depth) {
    Stretches all;
    std::vector<Term> places;
    std::ranges::transform(splits, std::back_inserter(places), exactPlace);
    const std::vector<Piece> pieces = splitAt(piece, places);
    std::vector<Stretches> parts(pieces.size());
    inParallel(parts.size(),
               [&](std::size_t k) { parts[k] = refined(trials.forOneOf(parts.size()), pieces[k], depth); });
    for (std::size_t k = 0; k < pieces.size(); ++k) {
        if (k > 0)
            all.splits.push_back(splits[k - 1]);
        const Stretches& part = parts[k];
        all.splits.insert(all.splits.end(), part.splits.begin(), part.splits.end());
        all.trials.insert(all.trials.end(), part.trials.begin(), part.trials.end());
    }
    return all;
}

/// Drops each split at a peak that the sums can do without.
void joinNeighbours(const Trials& trials, Stretches& all) {
    for (std::size_t k = all.splits.size(); k-- > 0;) {
        const Trial& first = all.trials[k];
        const Trial& second = all.trials[k + 1];
        Piece joined = first.piece;
        joined.to = second.piece.to;
        if (all.splits[k].reason == Split::Reason::Break || (!joined.from && !joined.to) ||
            first.losesDigits || second.losesDigits)
            continue;
        Map map = joined.from && joined.to ? first.map : joined.from ? second.map : first.map;
        if (!joined.from || !joined.to)
            map.scale = joined.from ? trials.scaleOfBulk(joined, rangeOf(joined).from, 1)
                                    : trials.scaleOfBulk(joined, rangeOf(joined).to, -1);
        const Trial one = trials.with(joined, map, first.points + second.points, first.value + second.value);
        if (one.points < first.points + second.points) {
            all.trials[k] = one;
            all.trials.erase(all.trials.begin() + static_cast<std::ptrdiff_t>(k) + 1);
            all.splits.erase(all.splits.begin() + static_cast<std::ptrdiff_t>(k));
        }
    }
}

} // namespace

double Stretches::points() const {
    return std::accumulate(trials.begin(), trials.end(), 0.0,
                           [](double sum, const Trial& trial) { return sum + trial.points; });
}

bool Stretches::settled() const {
    return std::isfinite(points());
}

Wide Stretches::value() const {
    return std::accumulate(trials.begin(), trials.end(), Wide(),
                           [](const Wide& sum, const Trial& trial) { return sum + trial.value; });
}

Stretches stretchesOf(const Integral& integral, const Leg& leg, const Wide& size, const Effort& effort) {
    constexpr double negligibleBits = 64;
    const Trials trials(integral.recipe().summands[leg.summand], size, effort);
    const bool wholeLine = !leg.piece.from && !leg.piece.to;
    const Interval window = leg.survey.converges() && std::isfinite(leg.survey.peak())
                                ? leg.survey.above(size.log2Abs() - negligibleBits)
                                : leg.range;
    std::vector<Split> splits;
    for (const Breakpoint& point : findBreakpoints(integral, leg, window))
        addSplit(splits, {point.u, Split::Reason::Break}, leg.range);
    const BreakpointSearch forPeaks{.causes = {Breakpoint::Cause::Peak},
                                    .widestPeak = std::min(1.0, leg.range.length()) / 200};
    if (derivative(leg.piece.t).isConstant()) { // anywhere, since the survey may not have seen them
        for (const Breakpoint& peak :
             findBreakpoints(integral.recipe().summands[leg.summand].f, leg.piece, leg.range, forPeaks))
            addSplit(splits, {peak.u, Split::Reason::Peak}, leg.range);
    }
    for (const double centre : centresOf(leg.plain))
        addSplit(splits, {centre, Split::Reason::Peak}, leg.range);
    const double top =
        std::abs(leg.survey.peakAt()) < 1e-9 || !leg.survey.converges() ? 0 : leg.survey.peakAt();
    if (leg.range.from < 0 && leg.range.to > 0) // where linear parts without a constant vanish
        addSplit(splits, {0, Split::Reason::Peak}, leg.range);
    Stretches all = splitAtAll(trials, leg.piece, splits, 0);
    if (!all.settled()) {
        // A periodic g with many waves may converge as it is, on fewer points than a map is allowed.
        const Trial plain = trials.with(leg.piece, {}, infinity);
        return plain.settled ? Stretches{{plain}} : all;
    }
    joinNeighbours(trials, all);
    const Wide value = all.value();
    // An abrupt end that is negligible beside the terms need not be so beside what is left when they cancel.
    const bool mayEndAbruptly = wholeLine || sizeRatio(value, size) > 1e-3 || isPeriodic(leg.gAt, leg.range);
    std::vector<Map> plainer(mayEndAbruptly ? 1 : 0);
    if (wholeLine) {
        const double scale =
            std::max(trials.scaleOfBulk(leg.piece, top, -1), trials.scaleOfBulk(leg.piece, top, 1));
        const double centre = std::round(16 * top / scale) * scale / 16;
        plainer.insert(plainer.end(),
                       {{Map::Kind::Sinh, scale, centre}, {Map::Kind::SinhSinh, scale, centre}});
    }
    for (const Map& map : plainer) {
        if (const Trial one = trials.with(leg.piece, map, all.points(), value); one.points < all.points())
            all = {{one}};
    }
    return all;
}

} // namespace trapeze
