#include "core/fitting/turned_tails.h"

#include "core/fitting/waves.h"
#include "core/plane/far_field.h"
#include "core/plane/guard.h"
#include "core/plane/unfolding.h"
#include "core/plane/zeros.h"
#include "core/precise/wording.h"

#include <map>
#include <utility>

namespace trapeze {

namespace {

struct Turn {
    double centre = 0; ///< from which the tail is reckoned
    double u = 0;      ///< at which the tail leaves the route
    std::map<double, Term> byAngle;
};

/// Until the terms have died away. With only a few, a map alone will do, as for e^−t cos t.
double wavesAlong(const Term& along, const Term& phase) {
    constexpr double negligibleBits = 50;
    const Survey survey(Program(along), {0, infinity}, centresOf(along));
    const Program phaseAt(phase);
    const double end = survey.above(std::min(survey.peak(), survey.mass()) - negligibleBits).to;
    return std::abs((phaseAt.at(end) - phaseAt.at(0x1p-10)).toComplex()) / (2 * pi);
}

/// A wave that does not shrink has no integral, though its turned tail would.
bool shrinks(const Term& wave, double scale) {
    constexpr int octaves = 24; // as far as doubles keep a phase
    const std::vector<Term> phases = phasesOf(wave);
    return phases.empty() ||
           judgeTail(Program(wave / derivative(phases.front())), distancesFrom(2 * scale, octaves), 0)
                   .trend == TailLaw::Trend::Falls;
}

/// The ray from `start` on the positive axis, turned through an angle.
Term rayFrom(double start, double angle) {
    return start + exp(Term(Complex(0, angle))) * Term::variable();
}

/// The nearest of a few distances from which the guard lets every wave turn. Poles and branch points beside
/// the tail push it outwards.
std::optional<double> clearStart(const std::map<double, Term>& byAngle, const Term& ray, double scale,
                                 const Effort& effort) {
    constexpr int mostTries = 8; // a row of poles or a cut that runs along the tail has no end
    constexpr double beyond = 1.5;
    double start = beyond * scale;
    for (int tries = 0; tries < mostTries; ++tries) {
        Passage passage{Passage::Kind::Clear};
        for (const auto& [angle, wave] : byAngle) {
            if (angle != 0 && passage.isClear())
                passage = guard(compose(wave, ray) * derivative(ray), {{{rayFrom(start, 0), 0}}},
                                {{{rayFrom(start, angle), 0}}}, effort);
        }
        if (!passage.isBlocked())
            return passage.isClear() ? std::optional(start) : std::nullopt;
        start = roundedUpToDigits(std::max(2 * start, beyond * passage.at->real()), 2);
    }
    return std::nullopt;
}

std::optional<Turn> turnOf(const Term& f, const Piece& piece, int side, const Effort& effort) {
    const Interval range = rangeOf(piece);
    const double centre = std::clamp(0.0, range.from, range.to);
    const Term ray = compose(piece.t, centre + side * Term::variable());
    const Term along = compose(f, ray);
    const std::vector<Term> phases = phasesOf(along);
    if (phases.empty())
        return std::nullopt;
    constexpr double fewWaves = 12;
    const double scale = lastScaleOf(along);
    if (!std::isfinite(scale) || wavesAlong(along, phases.front()) < fewWaves)
        return std::nullopt;
    const Term unfolded = unfoldedAlong(f, {{{ray, scale}}});
    const std::optional<std::vector<Term>> waves = wavesOf(unfolded, ray);
    if (!waves)
        return std::nullopt;

    Turn turn{centre};
    for (const Term& wave : *waves) {
        const Term onRay = compose(wave, ray);
        if (!shrinks(onRay * derivative(ray), scale))
            return std::nullopt;
        const Term onwards = compose(onRay, 1.5 * scale + Term::variable());
        Term& group = turn.byAngle[isAnalytic(wave) ? angleIntoValley(onwards, scale) : 0];
        group = group + wave;
    }
    const bool turns = turn.byAngle.size() > 1 || !turn.byAngle.contains(0);
    const double earliest = unfolded.fingerprint() == f.fingerprint() ? lastHillOf(along) : scale;
    const std::optional<double> start =
        turns ? clearStart(turn.byAngle, ray, earliest, effort) : std::nullopt;
    turn.u = centre + side * start.value_or(0);
    return start ? std::optional(turn) : std::nullopt;
}

/// Where the waves crowd towards a finite end, as those of sin(1/t) do, the way to that end is a tail in 1/t.
std::vector<Piece> withWavyEndAsTail(const Term& f, const Piece& piece) {
    for (const int side : {-1, 1}) {
        const std::optional<Term>& end = side < 0 ? piece.from : piece.to;
        const std::optional<Term>& other = side < 0 ? piece.to : piece.from;
        if (!end)
            continue;
        const Term inner = other.value_or(*end - side);
        const Piece tail{compose(piece.t, *end + (inner - *end) / (1 + Term::variable())), 0, std::nullopt, 0,
                         (side < 0) != piece.reversed};
        Piece rest = piece;
        (side < 0 ? rest.from : rest.to) = inner;
        if (!phasesOf(compose(f, tail.t)).empty())
            return other ? std::vector{tail} : std::vector{tail, rest};
    }
    return {piece};
}

std::string sentenceFor(const Turn& turn, const std::string& place) {
    return turn.byAngle.size() == 1 ? "The tail oscillates, so turn it into its valley at " + place + "."
                                    : "The tail oscillates, so from " + place +
                                          " on split it into exponentials, and send each into its own "
                                          "valley. Each dies away there, though f, their sum, grows.";
}

} // namespace

std::optional<Recipe> withTailsTurned(const Recipe& recipe, const Deformation& deformation,
                                      const Effort& effort) {
    Summand summand = recipe.summands.front();
    std::vector<bool> turnable;
    for (const Piece& piece : std::exchange(summand.pieces, {})) {
        const std::vector<Piece> parts = withWavyEndAsTail(summand.f, piece);
        summand.pieces.insert(summand.pieces.end(), parts.begin(), parts.end());
        turnable.resize(summand.pieces.size(), derivative(piece.t).isConstant());
    }
    Recipe turned = recipe;
    turned.summands.front() = summand;
    for (std::size_t k = 0; k < summand.pieces.size() && !summand.mirrorWeighted; ++k) {
        const Piece& piece = summand.pieces[k];
        for (const int side : {-1, 1}) {
            std::optional<Turn> turn = turnable[k] && !(side < 0 ? piece.from : piece.to)
                                           ? turnOf(summand.f, piece, side, effort)
                                           : std::nullopt;
            if (!turn)
                continue;
            turn->u = turn->centre + deformation.delay * (turn->u - turn->centre);
            Piece& kept = turned.summands.front().pieces[k];
            (side < 0 ? kept.from : kept.to) = turn->u;
            for (const auto& [angle, wave] : turn->byAngle) {
                const Term t =
                    compose(piece.t, turn->u + side * exp(Term(Complex(0, deformation.share * angle))) *
                                                   Term::variable());
                turned.summands.push_back({wave,
                                           summand.weight,
                                           {{t, 0, std::nullopt, 0, (side < 0) != piece.reversed}},
                                           std::nullopt,
                                           summand.careful});
            }
            const Complex at = Program(piece.t).at(turn->u).toComplex();
            turned.steps.push_back({sentenceFor(*turn, recipe.variable + " = " + pointProse(at)), at});
        }
    }
    return turned.summands.size() > recipe.summands.size() ? std::optional(turned) : std::nullopt;
}

} // namespace trapeze
