#include "core/fitting/trial.h"

#include "core/plane/singularities.h"
#include "core/quadrature/refinement.h"
#include "core/term/work.h"

#include <algorithm>

namespace trapeze {

namespace {

/// Beyond this many for one stretch, it is worth asking whether it should be split.
constexpr double manyPoints = 160;

/// Whether the terms near the ends of a mapped leg are wrong, by more than rounding would make them.
bool losesDigits(const Leg& leg, const Wide& size) {
    constexpr double tolerable = 1e-14;
    constexpr double negligibleBits = 56;
    // Rounding errors can keep a tail from ever dying away. So can waves, for which more digits are no cure.
    if (leg.survey.reaches(size.log2Abs() - negligibleBits) && !oscillatesNear(leg.gAt, 1.5) &&
        !oscillatesNear(leg.gAt, -1.5))
        return true;
    // The outermost show a slow tail that leaves the reach of doubles, as that of e^−t I₀(t) does.
    const std::vector<double> points = {-3.8, -3, -2.5, -2, -1.2, 0.03, 1.2, 2, 2.5, 3, 3.8};
    const std::vector<Wide> rough = leg.gAt(points);
    const std::vector<Wide> careful = Program(leg.g, true)(points);
    for (std::size_t k = 0; k < points.size(); ++k) {
        if (careful[k].isFinite() && !(sizeRatio((rough[k].isFinite() ? rough[k] : Wide()) - careful[k],
                                                 size + careful[k].abs() * 1e3) < tolerable))
            return true;
    }
    return false;
}

/// The places abreast of the singularities that lie close to a stretch. `f` is a function of the stretch's
/// own u, which `substitution` gives for that of its `mapped` leg.
std::vector<double> roughSpotsOf(const Term& f, const Program& substitution, const Leg& mapped) {
    constexpr double bulkBits = 30;
    constexpr double close = 0.01; // of the length of the bulk
    const auto uAt = [&substitution](double v) { return substitution.at(v).toComplex().real(); };
    const Interval bulk = mapped.survey.above(mapped.survey.mass() - bulkBits);
    // A slow tail would spread the search too thin.
    const double reach = 100 * (1 + std::abs(uAt(mapped.survey.peakAt())));
    const Interval along{std::max(-reach, uAt(bulk.from)), std::min(reach, uAt(bulk.to))};
    const double height = close * along.length();
    std::vector<double> spots;
    for (const Singularity& found : findSingularities(f, {along.from, along.to, -height, height})) {
        if (const double u = found.at.real();
            std::min(u - along.from, along.to - u) > 4 * std::abs(found.at.imag()))
            spots.push_back(u);
    }
    return spots;
}

} // namespace

Integral Trials::integralOf(const Piece& piece, bool careful) const {
    return Integral({.summands = {{summand_.f, summand_.weight, {piece}, summand_.mirrorWeighted, careful}},
                     .hasRealParameters = false});
}

double Trials::scaleOfBulk(const Piece& piece, double u, int side) const {
    constexpr int octaves = 80;
    constexpr double nearlyAsMuch =
        3; // bits; the nearest such distance is taken, since slow tails have no bulk
    std::vector<double> points;
    for (int octave = -octaves / 2; octave <= octaves; ++octave)
        points.push_back(u + side * std::ldexp(1.1, octave));
    const std::vector<Wide> values = Program(compose(summand_.f, piece.t) * derivative(piece.t))(points);
    std::vector<double> shares;
    for (std::size_t k = 0; k < points.size(); ++k)
        shares.push_back(values[k].isFinite() ? values[k].log2Abs() + static_cast<double>(k) : -infinity);
    const auto top = std::ranges::max_element(shares);
    const bool hasBulk = shares.front() < *top - nearlyAsMuch;
    return hasBulk && top + 1 != shares.end() && std::isfinite(*top)
               ? std::ldexp(1.0, static_cast<int>(top - shares.begin()) - octaves / 2)
               : 1;
}

Trial Trials::with(const Piece& piece, const Map& map, double mostPoints,
                   const std::optional<Wide>& target) const {
    return withinBudget(work_, effort_, [&] { return sumsWith(piece, map, mostPoints, target); })
        .value_or(Trial{.piece = piece, .map = map, .hasSums = false});
}

Trial Trials::sumsWith(const Piece& piece, const Map& map, double mostPoints,
                       const std::optional<Wide>& target) const {
    constexpr double tolerance = 4e-15; // of the size
    constexpr double cutoffBits = 60;
    constexpr double farthestStep = 1e4; // so many steps from 0, the rounding of u begins to show

    Integral integral = integralOf(mapped(piece, map), false);
    const bool careful = map.kind != Map::Kind::Plain && !target &&
                         (!integral.whyNoSum().empty() || losesDigits(integral.legs().front(), size_));
    if (careful)
        integral = integralOf(mapped(piece, map), true);
    const Leg& leg = integral.legs().front();
    const Survey& survey = leg.survey;
    if (!survey.isEmpty() && survey.converges() && survey.mass() < size_.log2Abs() - cutoffBits && !target)
        return {.piece = piece,
                .map = map,
                .settled = true,
                .points = 0,
                .losesDigits = careful && survey.peak() == -infinity};
    if (!integral.whyNoSum().empty())
        return {.piece = piece, .map = map, .hasSums = false};

    // Costly terms cannot afford to feel their way up from a few points.
    const bool costly = careful || integral.termCost() > 100;
    const double firstPoints = costly ? 16 : 6; // across the bulk
    const double ratio = costly ? 1.37 : 1.19;
    // The two sums that confirm one with the most points take up to twice as many.
    const double most = 2 * std::min(mostPoints, 3e4 * effort_.scale / std::sqrt(integral.termCost()));
    const MeshLadder ladder{
        .firstInvH = firstPoints / std::max(survey.above(survey.peak() - 20).length(), 1e-100),
        .ratio = ratio,
        .lastInvH = target ? farthestStep / std::abs(survey.peakAt()) : infinity,
        .options = {std::exp2(-cutoffBits), static_cast<std::size_t>(most * integral.termCost())},
        .mostDropped = tolerance,
        .target = target};
    const auto allowed = [&](const RefinedSum& sum) {
        return (size_ * tolerance + sum.size * (2 * epsilon * integral.noise())) * (target ? 4.0 : 1.0);
    };
    Trial trial{.piece = piece, .map = map, .losesDigits = careful};
    const double work =
        (careful ? 0.7 : 0.125) * work_; // leaves enough of the trial's budget to say where the trouble is
    if (const std::optional<RefinedSum> best =
            withinBudget(work, effort_, [&] { return refine(integral, ladder, allowed, effort_); }).value()) {
        trial.settled = best->settled;
        trial.invH = best->invH;
        trial.points = best->settled ? static_cast<double>(best->sum.points) : infinity;
        trial.value = best->finest.toWide();
    }
    if (trial.points > manyPoints && !target)
        trial.roughSpots =
            roughSpotsOf(compose(summand_.f, piece.t), Program(substitutionOf(piece, map)), leg);
    return trial;
}

Trial Trials::best(const Piece& piece) const {
    if (piece.from && piece.to)
        return with(piece, {Map::Kind::BothEnds}, infinity);
    const Interval range = rangeOf(piece);
    const double scale = piece.from ? scaleOfBulk(piece, range.from, 1) : scaleOfBulk(piece, range.to, -1);
    const Trial algebraic = with(piece, {Map::Kind::AlgebraicTail, scale}, infinity);
    const Trial exponential =
        with(piece, {Map::Kind::ExponentialTail, scale}, std::min(algebraic.points, 20 * manyPoints));
    return exponential.points < algebraic.points || !algebraic.hasSums ? exponential : algebraic;
}

} // namespace trapeze
