#pragma once

#include "core/plane/piece.h"

namespace trapeze {

/// A change of variable for a stretch of a contour.
struct Map {
    enum class Kind {
        Plain,
        BothEnds,        ///< tanh-sinh, for a finite stretch
        Symmetric,       ///< the same from −1 to 1, as textbooks write it
        ExponentialTail, ///< exp(v − e^−v), for a half line on which g falls exponentially
        AlgebraicTail,   ///< exp-sinh
        Sinh,            ///< for the whole line
        SinhSinh
    };

    Kind kind = Kind::Plain;
    double scale = 1;  ///< of the bulk, on an infinite stretch
    double centre = 0; ///< of the bulk, on the whole line
};

/// The maps that suit a stretch with these ends, the one for the slowest tails last.
std::vector<Map::Kind> mapsFor(bool hasLowerEnd, bool hasUpperEnd);

/// Takahasi and Mori's maps (1974), for a Term or for a formula as it is written: the old variable in terms
/// of the new one, v. `steepness` is their π/2, and `one` is 1.
template <class Formula>
Formula doubleExponential(Map::Kind kind, const std::optional<Formula>& from,
                          const std::optional<Formula>& to, const Formula& v, const Formula& steepness,
                          const Formula& one) {
    const Formula w = steepness * sinh(v);
    switch (kind) {
    case Map::Kind::BothEnds: // not from the middle, which would cost an end near 0 its relative accuracy
        return *from + (*to - *from) / (one + exp(-(one + one) * w));
    case Map::Kind::Symmetric:
        return tanh(w);
    case Map::Kind::ExponentialTail:
        return from ? *from + exp(v - exp(-v)) : *to - exp(-v - exp(v));
    case Map::Kind::AlgebraicTail:
        return from ? *from + exp(w) : *to - exp(-w);
    case Map::Kind::Sinh:
        return sinh(v);
    case Map::Kind::SinhSinh:
        return sinh(w);
    case Map::Kind::Plain:
        break;
    }
    return v;
}

/// The piece after the map. At one h, the mesh is `density` times as fine as it would be. A
/// finite stretch goes over into its map as `share` goes from 0 to 1; others have it or not.
Piece mapped(const Piece& piece, const Map& map, double density = 1, double share = 1);

/// The old u at a value of the new variable, at density 1.
Term substitutionOf(const Piece& piece, const Map& map);

} // namespace trapeze
