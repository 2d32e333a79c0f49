#include "core/fitting/fitting.h"

#include "core/fitting/shift.h"
#include "core/fitting/stretches.h"
#include "core/fitting/turned_tails.h"
#include "core/plane/far_field.h"
#include "core/precise/wording.h"
#include "core/quadrature/principal_value.h"
#include "core/term/parallel.h"
#include "core/text.h"

#include <algorithm>

// Three steps, each from what is measured of f: deform the contour, split it, and map each stretch.
namespace trapeze {

namespace {

/// The poles of a principal value lie on the first summand, short of any turn.
Integral withPolesPassed(Recipe recipe, const Effort& effort) {
    Recipe first = recipe;
    first.summands.resize(1);
    const std::optional<Recipe> passed =
        recipe.principalValue ? roundThePoles(Integral(first), effort) : std::nullopt;
    if (passed) {
        recipe.summands.front() = passed->summands.front();
        recipe.summands.push_back(passed->summands.back());
        recipe.explanation = passed->explanation;
    }
    return Integral(std::move(recipe));
}

/// The same route, with u measured so that the steps below can look for features near 1.
Recipe inItsOwnUnit(Recipe recipe) {
    Summand& summand = recipe.summands.front();
    for (Piece& piece : summand.pieces) {
        const double unit =
            derivative(piece.t).isConstant() ? unitOf(compose(summand.f, piece.t), piece.from, piece.to) : 1;
        if (unit == 1)
            continue;
        piece.t = compose(piece.t, piece.from.value_or(piece.to.value_or(0)) + unit * Term::variable());
        if (std::optional<Term>& end = piece.from ? piece.from : piece.to)
            end = 0;
    }
    return recipe;
}

/// Its recipe has steps only if the contour has moved.
Integral deformed(const Recipe& posed, const Deformation& deformation, const Effort& effort) {
    if (const std::optional<Recipe> turned = withTailsTurned(posed, deformation, effort))
        return withPolesPassed(*turned, effort);
    Integral plain = withPolesPassed(posed, effort);
    const std::optional<Recipe> shifted = shiftedToSaddle(plain, deformation.share, effort);
    return shifted ? Integral(*shifted) : plain;
}

/// Of all the terms together, as far as the surveys can tell.
Wide sizeOfAllTerms(const Integral& integral) {
    double size = -infinity;
    for (const Leg& leg : integral.legs()) {
        // A tail that seems not to fall is too slow for the survey, or is rounding noise.
        const double centre = std::clamp(0.0, leg.range.from, leg.range.to);
        const double mass = leg.survey.converges()
                                ? leg.survey.mass()
                                : leg.gAt.at(centre + (centre < leg.range.to ? 0.7 : -0.7)).log2Abs();
        size = std::isfinite(mass) ? std::max(size, mass) : size;
    }
    return std::isfinite(size) ? Wide::exp2(size) : Wide::from(1);
}

std::vector<Stretches> stretchesOfLegs(const Integral& integral, const Effort& effort) {
    const Wide size = sizeOfAllTerms(integral);
    std::vector<Stretches> legs(integral.legs().size());
    inParallel(legs.size(),
               [&](std::size_t k) { legs[k] = stretchesOf(integral, integral.legs()[k], size, effort); });
    return legs;
}

bool hasTerms(const Integral& integral) {
    return std::ranges::none_of(integral.legs(), [](const Leg& leg) { return leg.survey.isEmpty(); });
}

std::vector<FittingStep> stepsOfSplitting(const Integral& integral, const std::vector<Stretches>& legs) {
    constexpr std::size_t mostNamed = 3;
    std::vector<FittingStep> steps;
    for (const Split::Reason reason : {Split::Reason::Break, Split::Reason::Peak}) {
        std::vector<Complex> places;
        for (std::size_t k = 0; k < legs.size(); ++k) {
            for (const Split& split : legs[k].splits) {
                if (split.reason == reason && integral.legs()[k].summand == 0)
                    places.push_back(integral.legs()[k].tAt.at(split.u).toComplex());
            }
        }
        std::vector<std::string> named;
        for (std::size_t k = 0; k < std::min(places.size(), mostNamed); ++k)
            named.push_back(std::ranges::count(places, pointProse(places[k]), pointProse) > 1
                                ? prose(places[k], 7)
                                : pointProse(places[k]));
        if (!places.empty())
            steps.push_back({"Split at " + integral.recipe().variable + " = " + joined(named, ", ") +
                                 (places.size() > mostNamed ? " and more" : "") +
                                 (reason == Split::Reason::Break ? ", where f jumps, kinks or is singular."
                                                                 : ", where f changes fast."),
                             places.front()});
    }
    return steps;
}

std::optional<FittingStep> stepOfMapping(const Integral& integral, const std::vector<Stretches>& legs) {
    for (const Stretches& leg : legs) {
        for (const Trial& trial : leg.trials) {
            const Program t(trial.piece.t);
            const std::optional<Term> end = trial.piece.from ? trial.piece.from : trial.piece.to;
            if (trial.map.kind != Map::Kind::Plain && end)
                return FittingStep{"Crowd the points towards each end, until the terms die away there.",
                                   t.at(end->number()).toComplex()};
            if (trial.map.kind != Map::Kind::Plain)
                return FittingStep{"Centre the points on " +
                                       integral.placeProse(t.at(trial.map.centre).toComplex()) +
                                       ", and spread them out along the tails.",
                                   t.at(trial.map.centre).toComplex()};
        }
    }
    return std::nullopt;
}

/// Each stretch gets the density at which it settles by fittedInvH.
Recipe withStretches(const Integral& integral, const std::vector<Stretches>& legs, double shareOfMaps) {
    constexpr double margin = 1.05; // for the rounding of the density
    Recipe recipe = integral.recipe();
    for (Summand& summand : recipe.summands)
        summand.pieces.clear();
    for (std::size_t k = 0; k < legs.size(); ++k) {
        Summand& summand = recipe.summands[integral.legs()[k].summand];
        std::vector<Piece> pieces;
        for (const Trial& trial : legs[k].trials) {
            const double density = trial.points == 0 || !trial.hasSums
                                       ? 1
                                       : roundedToDigits(margin * trial.invH / fittedInvH, 2);
            pieces.push_back(shareOfMaps > 0 && trial.hasSums
                                 ? mapped(trial.piece, trial.map, density, shareOfMaps)
                                 : trial.piece);
            summand.careful = summand.careful || trial.losesDigits;
        }
        if (integral.legs()[k].piece.reversed)
            std::ranges::reverse(pieces);
        summand.pieces.insert(summand.pieces.end(), pieces.begin(), pieces.end());
    }
    return recipe;
}

} // namespace

std::optional<Integral> secondContour(const Recipe& posed, const Effort& effort) {
    const Integral moved = deformed(inItsOwnUnit(posed), {.share = 0.9375, .delay = 1.375}, effort);
    if (moved.recipe().steps.empty() || !hasTerms(moved))
        return std::nullopt;
    return Integral(withStretches(moved, stretchesOfLegs(moved, effort), 1));
}

Integral fitted(Recipe posed, double progress, const Effort& effort) {
    posed = inItsOwnUnit(std::move(posed));
    posed.drawnAsOne = true;
    Integral moved = deformed(posed, {}, effort);
    if (!hasTerms(moved))
        return moved;
    const std::vector<Stretches> legs = stretchesOfLegs(moved, effort);
    const std::vector<FittingStep> splitting = stepsOfSplitting(moved, legs);
    const std::optional<FittingStep> mapping = stepOfMapping(moved, legs);

    // The steps that there are share the way equally.
    const std::array present = {!moved.recipe().steps.empty(), !splitting.empty(), true};
    const auto shareOf = [&](std::ptrdiff_t step) {
        const auto before = static_cast<double>(std::count(present.begin(), present.begin() + step, true));
        return std::clamp(progress * static_cast<double>(std::ranges::count(present, true)) - before, 0.0,
                          1.0);
    };
    if (progress == 0)
        return withPolesPassed(posed, effort);
    if (present[0] && shareOf(1) == 0)
        return deformed(posed, {shareOf(0)}, effort);
    Recipe recipe = withStretches(moved, legs, shareOf(2));
    recipe.steps.insert(recipe.steps.end(), splitting.begin(), splitting.end());
    if (mapping && shareOf(2) > 0)
        recipe.steps.push_back(*mapping);
    if (recipe.isCareful())
        recipe.steps.push_back({"The formula cancels, so work out each term with more digits."});
    if (recipe.steps.empty())
        recipe.steps.push_back({"The route as posed is already a good contour; only the step is fitted."});
    return Integral(std::move(recipe));
}

} // namespace trapeze
