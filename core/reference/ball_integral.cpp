#include "core/reference/ball_integral.h"

#include "core/plane/far_field.h"
#include "core/reference/extrapolation.h"
#include "core/reference/gauss_legendre.h"
#include "core/reference/growth.h"
#include "core/reference/oscillating_tail.h"
#include "core/reference/singular_points.h"
#include "core/reference/tail_bound.h"
#include "core/term/ball_program.h"
#include "core/term/end_rewrite.h"
#include "core/term/program.h"
#include "core/term/work.h"

#include <utility>

// Arb needs a bounded integrand on a finite range. All else becomes a tail from y = 1 to ∞: an infinite end
// as it is, and the approach to a singular point p as p + δ/y. A tail is taken octave by octave, until what
// remains is proved small or can be extrapolated.
namespace trapeze {

namespace {

/// Enough to prove some ten thousand waves.
long generousEvaluations(const BallIntegrand& g) {
    return std::lround(std::min(2e9, 200'000 * g.campaign().effort));
}

/// How one range is to be integrated.
struct Allowance {
    long mostEvaluations = 0; ///< of a proof, after which an estimate is made
    int depth = 0;            ///< of tails within tails
    long evaluations = 0;     ///< is told how many were used
    /// It lies beyond the last scale, so no search for peaks is needed. Balls could not cover exp(e^y) there.
    bool isFeatureless = false;
};

Ball overFiniteRange(BallIntegrand& g, const Term& from, const Term& to, Allowance& allowance);

class OctaveTail {
public:
    /// What y → ∞ stands for.
    enum class Goal { Infinity, Point, Logarithm };

    OctaveTail(BallIntegrand g, Goal goal, int depth)
        : g_(std::move(g)), campaign_(g_.campaign()), goal_(goal),
          allowance_{goal == Goal::Logarithm ? 0 : generousEvaluations(g_), depth + 1},
          phases_(phasesOf(g_.term())), addends_(addendsOf(g_.term())),
          lastScale_(lastScaleTowards(g_.term(), goal)) {}

    Ball integral() {
        constexpr int deepest = 4;
        if (allowance_.depth > deepest)
            throw NotKnown();
        try {
            return byOctaves();
        } catch (Divergence& divergence) {
            if (!divergence.placed)
                place(divergence);
            throw;
        }
    }

private:
    /// Doubles see what happens very close to a point only if the formula is rewritten for it.
    static double lastScaleTowards(const Term& g, Goal goal) {
        constexpr double settled = 1e9;
        if (goal == Goal::Logarithm)
            return 1;
        return lastScaleOf(goal == Goal::Point ? keepAccurateTowards(g, {1, std::nullopt, settled, 0}) : g);
    }

    void place(Divergence& divergence) const {
        constexpr double far = 0x1p500;
        if (goal_ == Goal::Logarithm) {
            divergence.kind = Divergence::Kind::Logarithmic;
            return;
        }
        divergence.placed = true;
        divergence.u = goal_ == Goal::Point ? g_.uAt(far) : std::copysign(infinity, g_.uAt(far));
        if (goal_ == Goal::Point && divergence.kind == Divergence::Kind::Power)
            divergence.power = -2 - divergence.power;
    }

    Ball byOctaves() {
        constexpr double nearestToPoint = 0x1p370; // a singular point is located no better
        constexpr double clearance = 4;            // of the last scale
        constexpr long plainOctave = 3000;         // evaluations; a law without features needs far fewer
        if (phases_.empty())
            refusePlainGrowth(g_.term(), {}, lastScale_, goal_ == Goal::Point ? nearestToPoint : infinity);
        else
            refusePolesAhead(g_, lastScale_);
        refuseLateGrowth(g_.term(), phases_, lastScale_);
        for (double y = 1; std::isfinite(4 * y); y *= 2) {
            const std::optional<TailBound> bound = campaign_.proved ? boundTail(g_.term(), y) : std::nullopt;
            if (bound && (bound->size.isZero() || sizeRatio(bound->size, campaign_.tolerance()) < 1))
                return sum_.widened(bound->size);
            const bool beyond = y >= clearance * lastScale_;
            if (const std::optional<Ball> rest =
                    y >= lastScale_ && !isWithinReach(bound) ? estimatedRest(y, beyond) : std::nullopt) {
                campaign_.proved = false;
                return sum_ + *rest;
            }
            // Once a proof has failed, those of the next octaves would too.
            if (allowance_.evaluations >= allowance_.mostEvaluations && (beyond || !phases_.empty()))
                allowance_.mostEvaluations = 0;
            else if (beyond)
                allowance_.mostEvaluations =
                    std::min(allowance_.mostEvaluations, plainOctave + campaign_.goal * campaign_.goal / 10);
            allowance_.evaluations = 0;
            allowance_.isFeatureless = y >= lastScale_ && phases_.empty();
            const double workBefore = Work::ofThisThread().cost;
            const Ball octave = overFiniteRange(g_, y, 2 * y, allowance_);
            workOfOctave_ = Work::ofThisThread().cost - workBefore;
            sum_ = sum_ + octave;
            if (beyond)
                octaves_.push_back(octave);
        }
        throw NotKnown();
    }

    /// Whether a proof needs so few more octaves that it is worth them.
    bool isWithinReach(const std::optional<TailBound>& bound) const {
        constexpr double mostOctaves = 160;
        constexpr double mostOctavesOfWaves = 3; // each has twice as many as the last
        const double more =
            bound ? (bound->size / campaign_.tolerance()).log2Abs() / (-1 - bound->power) : infinity;
        if (more * workOfOctave_ > campaign_.workOfProof)
            return false;
        return phases_.empty() ? more + static_cast<double>(octaves_.size()) < mostOctaves
                               : more < mostOctavesOfWaves;
    }

    /// Nothing while more octaves may help.
    std::optional<Ball> estimatedRest(double y, bool beyond) {
        constexpr double fewWaves = 3;
        constexpr long fewEvaluations = 150;
        if (const std::optional<Ball> byParts = phases_.empty() ? std::nullopt : addendByAddend(y))
            return byParts;
        if (hasDiedAway(g_, y))
            return Ball().widened(campaign_.tolerance());
        if (!beyond)
            return std::nullopt;
        if (phases_.empty())
            return extrapolatedRest(y);
        const Program phase(phases_.front());
        const double waves = std::abs((phase.at(2 * y) - phase.at(y)).toComplex()) / (2 * pi);
        // So long as there are waves, Arb can prove an octave cheaply only if they have faded.
        const bool faded = allowance_.evaluations > 0 && allowance_.evaluations < fewEvaluations;
        if (waves < fewWaves)
            return std::nullopt;
        return faded ? extrapolatedRest(y) : oscillatingTail(g_, phases_, y);
    }

    /// Each may follow a law of its own, however faint it is. Those that diverge may cancel, so they are
    /// taken together. Nothing if g is no sum, or only exists as one.
    std::optional<Ball> addendByAddend(double y) {
        const auto tailOf = [&](const Term& part) {
            return OctaveTail(g_.replaced(part).substituted(y * Term::variable(), y), goal_, allowance_.depth)
                .integral();
        };
        if (addends_.size() < 2)
            return std::nullopt;
        std::optional<Ball> sum;
        Term divergent = 0;
        for (const Term& addend : std::exchange(addends_, {})) {
            try {
                sum = tailOf(addend) + sum.value_or(Ball());
            } catch (const Divergence&) {
                divergent = divergent + addend;
            }
        }
        return !sum || divergent.isExactly(0) ? sum : *sum + tailOf(divergent);
    }

    std::optional<Ball> extrapolatedRest(double y) {
        constexpr std::size_t fewest = 12;
        constexpr double nearlyEnough = 256; // tolerances
        constexpr double usable = 1e-16;     // of the size, when there will be no more octaves
        const std::size_t count = octaves_.size();
        const bool last = count >= static_cast<std::size_t>(std::max(48L, campaign_.goal / 4));
        if (count < fewest || (count % 4 != 0 && !last))
            return std::nullopt;
        Ball rest =
            areFalling(octaves_) ? sumByEpsilon(octaves_) : Ball(Wide::undefined(), Ball::defaultBits);
        for (const Ball& octave : octaves_)
            rest = rest - octave.midpoint();
        if (sizeRatio(rest.radius(), campaign_.tolerance()) < nearlyEnough)
            return rest;
        if (!last)
            return std::nullopt;
        if (sizeRatio(rest.radius(), campaign_.size) < usable)
            return rest;
        if (goal_ == Goal::Logarithm)
            throw NotKnown();
        // In s = log y, powers of the logarithm are powers.
        const Term map = exp(log(Term(y)) * Term::variable());
        return OctaveTail(g_.substituted(map, derivative(map)), Goal::Logarithm, allowance_.depth).integral();
    }

    BallIntegrand g_;
    Campaign& campaign_;
    Goal goal_;
    Allowance allowance_;
    std::vector<Term> phases_;
    std::vector<Term> addends_; ///< until they have been tried
    double lastScale_;
    double workOfOctave_ = 0; ///< of the last
    Ball sum_;
    std::vector<Ball> octaves_; ///< those beyond the last scale
};

/// An estimate only has samples, so it could step over a notch or a peak.
Ball estimatedByPanels(BallIntegrand& g, const Term& from, const Term& to, const Allowance& allowance) {
    std::vector<Term> ends = allowance.isFeatureless ? std::vector<Term>() : panelEndsBetween(g, from, to);
    ends.push_back(to);
    Ball sum;
    Ball start = constantAsBall(from, g.bits());
    for (const Term& end : ends) {
        const Ball stop = constantAsBall(end, g.bits());
        sum = sum + estimatedIntegral(g, std::exchange(start, stop), stop);
    }
    return sum;
}

Ball whereBounded(BallIntegrand& g, const Term& from, const Term& to, Allowance& allowance) {
    const Proof proof = allowance.mostEvaluations > 0
                            ? provedIntegral(g, constantAsBall(from, g.bits()), constantAsBall(to, g.bits()),
                                             allowance.mostEvaluations)
                            : Proof();
    allowance.evaluations += proof.evaluations;
    Ball value = proof.value ? *proof.value : estimatedByPanels(g, from, to, allowance);
    if (Wide& size = g.campaign().size; !value.containsZero() && value.toWide().log2Abs() > size.log2Abs())
        size = value.toWide().abs();
    return value;
}

/// Between `point` and `point` + `offset`, taken upwards. With `bothSides`, as far the other way too.
Ball upToSingularPoint(BallIntegrand& g, const Term& point, const Term& offset, int depth,
                       bool bothSides = false) {
    const Term y = Term::variable();
    BallIntegrand side = g.substituted(point + offset / y, abs(offset) / (y * y));
    const Term other = bothSides ? compose(g.term(), point - offset / y) * abs(offset) / (y * y) : 0;
    return OctaveTail(side.replaced(side.term() + other), OctaveTail::Goal::Point, depth).integral();
}

Ball overFiniteRange(BallIntegrand& g, const Term& from, const Term& to, Allowance& allowance) {
    g.fitPrecision(from, to);
    if (allowance.mostEvaluations == 0)
        return whereBounded(g, from, to, allowance);
    const SingularPoints singular = findSingularPoints(g, from, to);
    std::vector<Term> points = singular.between;
    points.insert(points.begin(), from);
    points.push_back(to);

    // The approach to a singular point takes a quarter of the shorter stretch beside it.
    Ball sum;
    Term start = from;
    for (std::size_t k = 0; k < points.size(); ++k) {
        const bool first = k == 0;
        const bool last = k + 1 == points.size();
        const Term below = first ? points[1] - from : points[k] - points[k - 1];
        const Term above = last ? below : points[k + 1] - points[k];
        const bool isSingular = first ? singular.atFrom : !last || singular.atTo;
        const Term reach = isSingular ? ((below - above).number().real() < 0 ? below : above) / 4 : 0;
        if (!first)
            sum = sum + whereBounded(g, start, points[k] - reach, allowance);
        const bool together = g.campaign().principalValue && !first && !last;
        if (isSingular && !last)
            sum = sum + upToSingularPoint(g, points[k], reach, allowance.depth, together);
        if (isSingular && !first && !together)
            sum = sum + upToSingularPoint(g, points[k], -reach, allowance.depth);
        start = points[k] + reach;
    }
    return sum;
}

} // namespace

Ball ballIntegral(BallIntegrand& g, const std::optional<Term>& from, const std::optional<Term>& to) {
    const Term centre = from.value_or(to.value_or(0));
    // The pole of a principal value must not fall between two octaves, as one at 1 or 2 would.
    const Term unit = (g.campaign().principalValue ? 1061.0 / 1024 : 1) * unitOf(g.term(), from, to);
    Allowance allowance{generousEvaluations(g)};
    const Ball sum = overFiniteRange(g, from.value_or(centre - unit), to.value_or(centre + unit), allowance);
    const auto tail = [&](int side) { return g.substituted(centre + side * unit * Term::variable(), unit); };
    const auto integralOf = [](BallIntegrand part) {
        return OctaveTail(std::move(part), OctaveTail::Goal::Infinity, 0).integral();
    };
    try {
        const Ball upper = to ? Ball() : integralOf(tail(1));
        return sum + upper + (from ? Ball() : integralOf(tail(-1)));
    } catch (const Divergence& divergence) {
        if (from || to || !g.campaign().principalValue || std::isfinite(divergence.u))
            throw;
    }
    // A principal value over the whole line takes its two tails together.
    return sum + integralOf(tail(1).replaced(tail(1).term() + tail(-1).term()));
}

} // namespace trapeze
