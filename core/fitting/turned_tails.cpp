#include "core/fitting/turned_tails.h"

#include "core/fitting/waves.h"
#include "core/plane/far_field.h"
#include "core/plane/zeros.h"
#include "core/precise/wording.h"

#include <map>
#include <utility>

namespace trapeze {

namespace {

struct Turn {
    double u = 0; ///< at which the tail leaves the route
    std::map<double, Term> byAngle;
};

/// So that a map alone will do, as for e^−t cos t.
bool diesWithinAFewWaves(const Term& along, const Term& phase, double scale) {
    constexpr double fewWaves = 12;
    constexpr double negligibleBits = 50;
    const Program phaseAt(phase);
    const Program f(along);
    const auto heightNear = [&f](double y) {
        return std::max({f.at(y).log2Abs(), f.at(1.07 * y).log2Abs(), f.at(1.19 * y).log2Abs()});
    };
    double highest = -infinity;
    for (double y = 0x1p-10;
         std::abs((phaseAt.at(y) - phaseAt.at(0x1p-10)).toComplex()) < 2 * pi * fewWaves || y <= scale;
         y *= 2) {
        highest = std::max(highest, heightNear(y));
        if (y >= scale && heightNear(y) < highest - negligibleBits)
            return true;
    }
    return false;
}

std::optional<Turn> turnOf(const Term& f, const Piece& piece, int side) {
    const Interval range = rangeOf(piece);
    const double centre = std::clamp(0.0, range.from, range.to);
    const Term ray = compose(piece.t, centre + side * Term::variable());
    const Term along = compose(f, ray);
    const std::vector<Term> phases = phasesOf(along);
    const std::optional<std::vector<Term>> waves = phases.empty() ? std::nullopt : wavesOf(f, ray);
    if (!waves)
        return std::nullopt;
    // A singularity needs two terms of a sum to cancel, so none lies much beyond the last scale.
    const double scale = lastScaleOf(along);
    if (diesWithinAFewWaves(along, phases.front(), scale))
        return std::nullopt;
    Turn turn{centre + side * 1.5 * scale};
    const Term onwards = compose(piece.t, turn.u + side * Term::variable());
    for (const Term& wave : *waves) {
        Term& group = turn.byAngle[isAnalytic(wave) ? angleIntoValley(compose(wave, onwards), scale) : 0];
        group = group + wave;
    }
    return turn.byAngle.size() == 1 && turn.byAngle.contains(0) ? std::nullopt : std::optional(turn);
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

std::optional<Recipe> withTailsTurned(const Recipe& recipe, double share) {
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
            const std::optional<Turn> turn = turnable[k] && !(side < 0 ? piece.from : piece.to)
                                                 ? turnOf(summand.f, piece, side)
                                                 : std::nullopt;
            if (!turn)
                continue;
            Piece& kept = turned.summands.front().pieces[k];
            (side < 0 ? kept.from : kept.to) = turn->u;
            for (const auto& [angle, wave] : turn->byAngle) {
                const Term t = compose(piece.t, turn->u + side * exp(Term(Complex(0, share * angle))) *
                                                              Term::variable());
                turned.summands.push_back(
                    {wave, summand.weight, {{t, 0, std::nullopt, 0, (side < 0) != piece.reversed}}});
            }
            const Complex at = Program(piece.t).at(turn->u).toComplex();
            turned.steps.push_back({sentenceFor(*turn, recipe.variable + " = " + pointProse(at)), at});
        }
    }
    return turned.summands.size() > recipe.summands.size() ? std::optional(turned) : std::nullopt;
}

} // namespace trapeze
