#pragma once

#include "core/special/smooth_contour.h"

#include <algorithm>
#include <array>

namespace trapeze {

/// How far a bend of a SmoothContour lies from the sharp corner, at a distance d in u. Bends fall on mesh
/// points, so one table serves every contour, and a sum needs no logarithm.
struct CornerTable {
    /// The finest mesh has this many points in each spacing. Row p holds d = (n + p/phases) · spacing.
    /// That allows five halvings, after which a sum gives its last change as its error.
    static constexpr std::size_t phases = 32;
    /// Beyond this |n| the excess is below 1e-19, and the table holds a vector of zeros.
    static constexpr long reach = 62 + static_cast<long>(widestVector);

    /// Where a vector of entries from n on begins.
    static std::size_t entryFor(long n) {
        return static_cast<std::size_t>(std::clamp(n, -reach, reach) + reach);
    }

    using Rows = std::array<std::array<double, 2 * reach + widestVector>, phases>;
    Rows excess;      ///< r log(1 + exp(−|d|/r))
    Rows excessSlope; ///< its derivative, from the right at d = 0
};

const CornerTable& cornerTable();

} // namespace trapeze
