#include "core/fitting/shift.h"

#include "core/fitting/trial.h"
#include "core/plane/singularities.h"
#include "core/plane/zeros.h"
#include "core/precise/decimal.h"
#include "core/term/operations.h"

#include <algorithm>
#include <utility>

namespace trapeze {

namespace {

bool isLoopOrLine(const Leg& leg) {
    return (!leg.piece.from && !leg.piece.to) || isPeriodic(leg.gAt, leg.range);
}

Term raised(const Term& g, double height) {
    return compose(g, Term::variable() + Term(Complex(0, height)));
}

/// log₂ ∫|g| du along that line.
double massAt(const Leg& leg, double height) {
    const Survey survey(Program(raised(leg.plain, height)), leg.range);
    return survey.converges() && !survey.pole() && !survey.isEmpty() ? survey.mass() : infinity;
}

/// How far u can go towards `height` and still keep clear of all singularities.
double clearance(const Leg& leg, double height) {
    constexpr double margin = 0.8;
    const Interval bulk = leg.survey.above(leg.survey.peak() - 60);
    const double reach = std::abs(height) / margin;
    double clear = std::abs(height);
    // Each search resolves about a thirtieth of its square.
    for (const double half : {reach, std::max(reach, bulk.length())}) {
        const double middle =
            std::isfinite(leg.range.length()) ? (leg.range.from + leg.range.to) / 2 : leg.survey.peakAt();
        for (const Singularity& found :
             findSingularities(leg.plain, {middle - half, middle + half, -reach, reach}))
            clear =
                found.at.imag() * height >= 0 ? std::min(clear, margin * std::abs(found.at.imag())) : clear;
    }
    return std::copysign(clear, height);
}

double bestHeight(const Leg& leg) {
    constexpr double firstStep = 1.0 / 16;
    const double farthest = std::isfinite(leg.range.length()) ? 5 * leg.range.length() : 1e6;
    constexpr int refinements = 9;
    const double side = massAt(leg, firstStep) < massAt(leg, -firstStep) ? 1 : -1;
    double best = 0;
    double least = leg.survey.mass();
    const auto improves = [&](double height) {
        const double mass = massAt(leg, height);
        best = mass < least ? height : best;
        return mass < std::exchange(least, std::min(least, mass));
    };
    // Step by step, since a search for singularities resolves only a share of the strip that it covers.
    for (double height = side * firstStep; std::abs(height) < farthest; height *= 2) {
        const double clear = clearance(leg, height);
        if (!improves(clear) || clear != height)
            break;
    }
    if (std::abs(best) > farthest / 2) // a loop that shrinks to nothing
        return 0;
    for (int round = 0; round < refinements && best != 0; ++round) {
        const double step = std::ldexp(best, -1 - round);
        if (!improves(best + step))
            improves(best - step);
    }
    return best == 0 ? 0 : roundedToDigits(clearance(leg, best), 3);
}

} // namespace

std::optional<Recipe> shiftedToSaddle(const Integral& integral, double share, const Effort& effort) {
    constexpr double leastGain = 6; // bits
    constexpr double mostPoints = 2000;
    const Leg& leg = integral.legs().front();
    if (integral.legs().size() > 1 || !integral.whyNoSum().empty() || !isLoopOrLine(leg) ||
        !isAnalytic(leg.plain) || !lociOf(leg.plain, &Operation::folds).empty() ||
        !findBreakpoints(integral, leg, leg.range).empty())
        return std::nullopt;
    const Wide size = Wide::exp2(std::max(leg.survey.mass(), -1e15));
    const Trials trials(integral.recipe().summands.front(), size, effort);
    const Trial posed = trials.with(leg.piece, {}, mostPoints);
    if (!posed.settled || !((posed.value / size).log2Abs() < -leastGain))
        return std::nullopt;
    const double height = bestHeight(leg);
    Recipe recipe = integral.recipe();
    Summand& summand = recipe.summands.front();
    const auto pieceAt = [&leg](double y) {
        return Piece{raised(leg.piece.t, y), leg.piece.from, leg.piece.to, 0, leg.piece.reversed};
    };
    if (height == 0 || !(massAt(leg, height) < leg.survey.mass() - leastGain) || summand.mirrorWeighted ||
        !findBreakpoints(summand.f, pieceAt(height), leg.range).empty() ||
        !trials.with(pieceAt(height), {}, mostPoints, posed.value).settled)
        return std::nullopt;
    summand.pieces = {pieceAt(share * height)};
    const Survey moved(Program(raised(leg.plain, height)), leg.range);
    recipe.steps.push_back({"The terms cancel, so move the contour towards the saddle, where they do not.",
                            leg.tAt.at({moved.peakAt(), height}).toComplex()});
    return recipe;
}

} // namespace trapeze
