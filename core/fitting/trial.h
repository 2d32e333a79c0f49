#pragma once

#include "core/effort.h"
#include "core/fitting/maps.h"
#include "core/quadrature/integral.h"

namespace trapeze {

/// How the sums along one stretch fare with one map.
struct Trial {
    Piece piece; ///< before the map
    Map map;
    bool settled = false;
    double invH = 1;          ///< from which on they stand still, or else where they came closest
    double points = infinity; ///< at that h
    Wide value;
    bool hasSums = true;
    bool losesDigits = false; ///< the terms had to be careful ones
    /// If the sums take many points, the places in the stretch's own u that may be to blame.
    std::vector<double> roughSpots;
};

/// Tries maps on the stretches of one summand.
class Trials {
public:
    /// `size` is that of all the terms of the integral together, against which errors count.
    Trials(const Summand& summand, const Wide& size, const Effort& effort)
        : summand_(summand), size_(size), effort_(effort) {}

    /// For one of so many parts of a stretch, which share its work. That bounds the work of a whole fit.
    Trials forOneOf(std::size_t parts) const {
        Trials shared = *this;
        shared.work_ /= static_cast<double>(parts);
        return shared;
    }

    /// With the double-exponential maps that suit its ends.
    Trial best(const Piece& piece) const;
    /// Gives up beyond `mostPoints`. Settles only at `target`, if there is one.
    Trial with(const Piece& piece, const Map& map, double mostPoints,
               const std::optional<Wide>& target = {}) const;

    /// The distance from u, to one side, at which g contributes most.
    double scaleOfBulk(const Piece& piece, double u, int side) const;

private:
    Trial sumsWith(const Piece& piece, const Map& map, double mostPoints,
                   const std::optional<Wide>& target) const;
    Integral integralOf(const Piece& piece, bool careful) const;

    const Summand& summand_;
    Wide size_;
    const Effort& effort_;
    double work_ = 2e9; ///< of one trial; thousands of times what an ordinary one takes
};

} // namespace trapeze
