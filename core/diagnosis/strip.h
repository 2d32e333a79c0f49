#pragma once

#include "core/plane/singularities.h"
#include "core/quadrature/integral.h"

namespace trapeze {

/// The band about the real u-axis in which g is analytic and tame. Its half-width d sets the rate
/// exp(−2πd/h).
struct Strip {
    struct Limit {
        Singularity singularity; ///< in the u-plane
        Complex t;
        bool ofMap; ///< a singularity of t(u), not of f

        double distance() const { return std::abs(singularity.at.imag()); }
        /// "a pole of f at t = i".
        std::string description(const std::string& variable) const;
    };

    /// The singularity that costs most as h shrinks.
    std::optional<Limit> limit;
    /// How far from the axis hills of f have made ∫|g| a thousand times larger, if that happens first.
    std::optional<double> hills;

    std::optional<double> halfWidth() const { return hills || !limit ? hills : limit->distance(); }
};

/// g on this leg as an analytic function of u: without the rewriting near the ends, and without a mirror
/// image.
Term plainTerms(const Integral& integral, const Leg& leg);

Strip stripOf(const Integral& integral, const Leg& leg);

} // namespace trapeze
