#pragma once

#include "core/plane/piece.h"

namespace trapeze {

/// A change of variable for a stretch of a contour.
struct Map {
    enum class Kind {
        Plain,
        BothEnds,        ///< tanh-sinh, for a finite stretch
        ExponentialTail, ///< exp(v − e^−v), for a half line on which g falls exponentially
        AlgebraicTail,   ///< exp-sinh
        Sinh,            ///< for the whole line
        SinhSinh
    };

    Kind kind = Kind::Plain;
    double scale = 1;  ///< of the bulk, on an infinite stretch
    double centre = 0; ///< of the bulk, on the whole line
};

/// The maps are Takahasi and Mori's (1974). At one h, the mesh is `density` times as fine as it would be. A
/// finite stretch goes over into its map as `share` goes from 0 to 1; others have it or not.
Piece mapped(const Piece& piece, const Map& map, double density = 1, double share = 1);

/// The old u at a value of the new variable, at density 1.
Term substitutionOf(const Piece& piece, const Map& map);

} // namespace trapeze
