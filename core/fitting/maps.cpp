#include "core/fitting/maps.h"

namespace trapeze {

namespace {

/// An exact number near π/2.
constexpr double steepness = 1.5;

} // namespace

std::vector<Map::Kind> mapsFor(bool hasLowerEnd, bool hasUpperEnd) {
    using enum Map::Kind;
    if (hasLowerEnd != hasUpperEnd)
        return {ExponentialTail, AlgebraicTail};
    return hasLowerEnd ? std::vector{BothEnds} : std::vector{Sinh, SinhSinh};
}

Term substitutionOf(const Piece& piece, const Map& map) {
    const auto table = [&map](const std::optional<Term>& from, const std::optional<Term>& to, const Term& v) {
        return doubleExponential<Term>(map.kind, from, to, v, steepness, 1);
    };
    const Term v = Term::variable();
    if (piece.from && piece.to) // reckoned from an end at 0, if there is one, which keeps that end accurate
        return piece.to->isExactly(0) && map.kind != Map::Kind::Plain ? table(piece.to, piece.from, -v)
                                                                      : table(piece.from, piece.to, v);
    const Term origin = map.kind == Map::Kind::Plain ? 0 : piece.from.value_or(piece.to.value_or(map.centre));
    return origin + map.scale * table(piece.from ? std::optional<Term>(0) : std::nullopt, 0, v);
}

Piece mapped(const Piece& piece, const Map& map, double density, double share) {
    constexpr double fullReach = 3.2; // where tanh-sinh has come within rounding of the ends
    const Term v = Term::variable() / density;
    const auto scaled = [density](const std::optional<Term>& end) {
        return end ? std::optional(*end * density) : std::nullopt;
    };
    if (map.kind == Map::Kind::Plain)
        return {compose(piece.t, v), scaled(piece.from), scaled(piece.to), 0, piece.reversed};
    if (map.kind != Map::Kind::BothEnds || share == 1)
        return {compose(piece.t, compose(substitutionOf(piece, map), v)), std::nullopt, std::nullopt, 0,
                piece.reversed};
    const Term squeezed = tanh(steepness * sinh(share * v)) / tanh(steepness * sinh(Term(share * fullReach)));
    return {compose(piece.t, *piece.from + (*piece.to - *piece.from) * (1 + squeezed) / 2),
            scaled(-fullReach), scaled(fullReach), 0, piece.reversed};
}

} // namespace trapeze
