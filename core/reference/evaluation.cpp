#include "core/reference/evaluation.h"

#include "core/precise/arb_functions.h"
#include "core/precise/wording.h"
#include "core/reference/ball_integral.h"
#include "core/reference/vanishing.h"
#include "core/term/ball_program.h"
#include "core/term/work.h"

#include <utility>

namespace trapeze {

namespace {

Ball overLeg(const Leg& leg, Campaign& campaign) {
    // Where a map settles on an end doubly exponentially, no precision would do for the plain formula. The
    // rewritten one takes a difference at rounding level for zero, which is no proof.
    const bool mapped = !std::isfinite(leg.range.length()) && !derivative(leg.piece.t).isConstant();
    campaign.proved = campaign.proved && (!mapped || leg.g.fingerprint() == leg.plain.fingerprint());
    BallIntegrand g(mapped ? leg.g : leg.plain, campaign);
    return ballIntegral(g, leg.piece.from, leg.piece.to);
}

Ball asRead(const Recipe& recipe, Ball sum, long bits) {
    sum = sum + constantAsBall(recipe.offset, bits);
    if (recipe.overGamma) {
        const Ball gamma = arb::gamma(Ball(), constantAsBall(*recipe.overGamma, bits));
        sum = recipe.gammaMultiplies ? sum * gamma : sum / gamma;
    }
    return recipe.reading == Reading::RealPart        ? sum.real()
           : recipe.reading == Reading::ImaginaryPart ? sum.imag()
                                                      : sum;
}

Evaluation attempt(const Integral& integral, Campaign campaign) {
    Evaluation evaluation;
    Ball sum;
    try {
        for (const Leg& leg : integral.legs()) {
            sum = sum + overLeg(leg, campaign);
            evaluation.visited.push_back(std::exchange(campaign.visited, {}));
        }
    } catch (const NotKnown& failure) {
        return {.doubt = failure.reason};
    } catch (const OutOfWork&) {
        return {};
    } catch (Divergence& divergence) {
        divergence.leg = evaluation.visited.size();
        // Where two legs meet, the principal value may exist though neither side does.
        const Interval range = integral.legs()[divergence.leg].range;
        const bool atJoint = std::isfinite(divergence.u) &&
                             (divergence.u == range.from || divergence.u == range.to) &&
                             (integral.legs().size() > 1 || isPeriodic(integral.legs().front().gAt, range));
        return campaign.principalValue && atJoint ? Evaluation() : Evaluation{.divergence = divergence};
    }
    // An extrapolation that has come no further than this has failed, and then its own estimate is no good
    // either.
    constexpr double vaguest = 1e-12;
    if (const Ball value = asRead(integral.recipe(), sum, campaign.goal + Ball::guardBits);
        value.toWide().isFinite() &&
        (sum.reach().isZero() || sizeRatio(sum.radius(), campaign.size + sum.toWide().abs()) < vaguest))
        evaluation.value = value;
    evaluation.proved = campaign.proved;
    evaluation.isZero = evaluation.value && evaluation.value->containsZero() &&
                        (sum.reach().isZero() || sizeRatio(sum.radius(), campaign.size) < passesForZero);
    return evaluation;
}

/// Whether the peak is about as wide as the survey takes it to be. A spike on one of its points may be far
/// narrower, and hold far less.
bool isResolved(const Leg& leg) {
    constexpr double mostDrop = 30; // bits
    const Survey& survey = leg.survey;
    const double width = std::exp2(survey.mass() - survey.peak());
    // Many points, since terms that are mere rounding errors are often 0. None is the peak itself.
    return std::ranges::any_of(evenly({survey.peakAt() - width, survey.peakAt() + width}, 32), [&](double u) {
        return leg.range.contains(u) && leg.gAt.at(u).log2Abs() > survey.peak() - mostDrop;
    });
}

/// A first guess at the tolerance: too small costs time, and too large another attempt. It must not be far
/// too large, since a value passes for 0 by it.
Wide surveyedSize(const Integral& integral) {
    double size = -infinity;
    for (const Leg& leg : integral.legs()) {
        if (leg.survey.converges() && !leg.survey.pole() && isResolved(leg))
            size = std::max(size, leg.survey.mass());
    }
    return std::isfinite(size) ? Wide::exp2(size) : Wide();
}

} // namespace

std::string evidenceProse(const Divergence& divergence, const Integral& route) {
    constexpr double ordinaryPower = 50;
    const bool far = std::isinf(divergence.u);
    const std::string u =
        route.legs().at(divergence.leg).piece.t.op() == Op::Variable ? route.recipe().variable : "u";
    const std::string distance = !far ? "d" : divergence.u > 0 ? u : "|" + u + "|";
    const std::string place =
        far ? "As " + u + " → " + (divergence.u < 0 ? "−∞" : "∞")
            : "At a distance d from " +
                  route.placeProse(route.legs().at(divergence.leg).tAt.at(divergence.u).toComplex());
    if (divergence.kind == Divergence::Kind::Oscillation)
        return place + ", the area under each wave does not shrink.";
    if (divergence.kind == Divergence::Kind::Logarithmic)
        return place + ", the terms go like " + powerProse("|log " + distance + "|", divergence.power) +
               " / " + distance + ", whose integral has no bound.";
    return place + ", the terms " +
           (std::abs(divergence.power) > ordinaryPower
                ? "grow faster than any power."
                : "go like " + powerProse(distance, divergence.power) + ", whose integral has no bound.");
}

Evaluation evaluateInBalls(const Integral& integral, int digits, double work, const Effort& effort) {
    constexpr long headroom = 16;  // bits, for the sum of many parts and for mild cancellation
    constexpr long mostLoss = 600; // with those wanted, enough to show that a value passes for zero
    const long wanted = std::max(bitsFor(digits) + 4, 60L);
    const Budget budget(work, effort);
    Campaign campaign{.goal = wanted + headroom,
                      .size = surveyedSize(integral),
                      .effort = effort.scale,
                      .principalValue = integral.recipe().principalValue,
                      .workOfProof = work * effort.scale / 5};
    Evaluation best = attempt(integral, campaign);
    if (best.value && best.value->containsZero() && mustVanish(integral, effort))
        std::tie(best.value, best.isZero) = std::pair(Ball(), true);
    while (best.value && !best.isZero && best.value->accurateBits() < wanted &&
           campaign.goal < wanted + mostLoss) {
        campaign.goal += best.value->containsZero()
                             ? std::min(campaign.goal * 5 / 4, wanted + mostLoss - campaign.goal)
                             : std::max(2 * headroom, wanted - best.value->accurateBits() + headroom);
        Evaluation next = attempt(integral, campaign);
        if (!next.value || !(sizeRatio(next.value->radius(), best.value->radius()) < 0.5))
            break;
        best = std::move(next);
    }
    return best;
}

} // namespace trapeze
