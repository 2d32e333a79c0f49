#include "core/fitting/shift.h"

#include "core/fitting/trial.h"
#include "core/plane/guard.h"
#include "core/plane/zeros.h"
#include "core/precise/decimal.h"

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

/// How far u can go towards `height`, and keep a margin from whatever the guard finds.
double clearance(const Leg& leg, double height, const Effort& effort) {
    constexpr double margin = 0.8;
    constexpr int mostRetreats = 12;
    const auto lineAt = [&leg](double y) {
        return std::array{Piece{raised(Term::variable(), y), leg.piece.from, leg.piece.to}};
    };
    for (int retreat = 0; retreat < mostRetreats && height != 0; ++retreat) {
        const Passage passage = guard(leg.plain, lineAt(0), lineAt(height / margin), effort);
        if (passage.isClear())
            return height;
        const bool atPoint =
            passage.kind == Passage::Kind::Poles || passage.kind == Passage::Kind::BranchPoint;
        height = atPoint                                ? 0.999 * margin * passage.at->imag()
                 : passage.kind == Passage::Kind::Apart ? height / 2
                                                        : 0;
    }
    return 0;
}

double bestHeight(const Leg& leg, const Effort& effort) {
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
    // Step by step, since the terms may well grow smaller again beyond a singularity.
    for (double height = side * firstStep; std::abs(height) < farthest; height *= 2) {
        const double clear = clearance(leg, height, effort);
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
    return best == 0 ? 0 : roundedToDigits(clearance(leg, best, effort), 3);
}

} // namespace

std::optional<Recipe> shiftedToSaddle(const Integral& integral, double share, const Effort& effort) {
    constexpr double leastGain = 6; // bits
    constexpr double mostPoints = 2000;
    const Leg& leg = integral.legs().front();
    if (integral.legs().size() > 1 || !integral.whyNoSum().empty() || !isLoopOrLine(leg) ||
        !isAnalytic(leg.plain))
        return std::nullopt;
    const Wide size = Wide::exp2(std::max(leg.survey.mass(), -1e15));
    const Trials trials(integral.recipe().summands.front(), size, effort);
    const Trial posed = trials.with(leg.piece, {}, mostPoints);
    if (!posed.settled || !((posed.value / size).log2Abs() < -leastGain))
        return std::nullopt;
    const double height = bestHeight(leg, effort);
    Recipe recipe = integral.recipe();
    Summand& summand = recipe.summands.front();
    const auto pieceAt = [&leg](double y) {
        return Piece{raised(leg.piece.t, y), leg.piece.from, leg.piece.to, 0, leg.piece.reversed};
    };
    if (height == 0 || !(massAt(leg, height) < leg.survey.mass() - leastGain) || summand.mirrorWeighted ||

        !trials.with(pieceAt(height), {}, mostPoints, posed.value).settled)
        return std::nullopt;
    summand.pieces = {pieceAt(share * height)};
    const Survey moved(Program(raised(leg.plain, height)), leg.range);
    recipe.steps.push_back({"The terms cancel, so move the contour towards the saddle, where they do not.",
                            leg.tAt.at({moved.peakAt(), height}).toComplex()});
    return recipe;
}

} // namespace trapeze
