#include "core/fitting/maps.h"

namespace trapeze {

namespace {

/// 1.5 is an exact number near their π/2.
Term stretchedVariable(const Term& v) {
    return 1.5 * sinh(v);
}

} // namespace

Term substitutionOf(const Piece& piece, const Map& map) {
    Term v = Term::variable();
    const Term w = stretchedVariable(v);
    switch (map.kind) {
    case Map::Kind::BothEnds:
        // Not from the middle, which would cost an end near 0 its relative accuracy.
        return piece.to->isExactly(0) ? *piece.from / (1 + exp(2 * w))
                                      : *piece.from + (*piece.to - *piece.from) / (1 + exp(-2 * w));
    case Map::Kind::ExponentialTail:
        return piece.from ? *piece.from + map.scale * exp(v - exp(-v))
                          : *piece.to - map.scale * exp(-v - exp(v));
    case Map::Kind::AlgebraicTail:
        return piece.from ? *piece.from + map.scale * exp(w) : *piece.to - map.scale * exp(-w);
    case Map::Kind::Sinh:
        return map.centre + map.scale * sinh(v);
    case Map::Kind::SinhSinh:
        return map.centre + map.scale * sinh(w);
    case Map::Kind::Plain:
        break;
    }
    return v;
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
    const Term squeezed = tanh(stretchedVariable(share * v)) / tanh(stretchedVariable(share * fullReach));
    return {compose(piece.t, *piece.from + (*piece.to - *piece.from) * (1 + squeezed) / 2),
            scaled(-fullReach), scaled(fullReach), 0, piece.reversed};
}

} // namespace trapeze
