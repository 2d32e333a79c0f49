#pragma once

#include "core/reference/reference.h"

namespace trapeze {

struct ErrorSample {
    double invH;
    std::size_t points;
    double error;
};

/// The error against 1/h, finely sampled.
struct ErrorCurve {
    std::vector<ErrorSample> samples;
    double floor = 0;     ///< below this, errors are round-off or the reference's own uncertainty
    bool complete = true; ///< false if a draft left samples out

    /// The first sample from which on the error stays within `tolerance`.
    std::optional<ErrorSample> reaching(double tolerance) const;
    /// The first sample from which on the error stays near the floor.
    std::optional<ErrorSample> reachingFloor() const;
    /// A right end for the 1/h axis that shows the whole descent and little else.
    double plotLimit() const;
};

/// Samples at least up to 1/h = `reach`, and further while that is cheap and the floor has not been met.
ErrorCurve errorCurve(const Integral& integral, const Reference& reference, double cutoff, double reach,
                      const Effort& effort);

} // namespace trapeze
