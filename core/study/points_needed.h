#pragma once

#include "core/study/error_curve.h"

namespace trapeze {

/// The coarsest mesh from which on the error stays within `tolerance`. The samples of `curve` may step over a
/// crest of the error, so this looks between them.
std::optional<ErrorSample> pointsNeeded(const Integral& integral, const Reference& reference,
                                        const ErrorCurve& curve, double cutoff, double tolerance,
                                        const Effort& effort);

} // namespace trapeze
