#pragma once

#include "core/study/error_curve.h"

namespace trapeze {

/// A law for the error: e^logScale · exp(−α h^−β), or e^logScale · h^order.
struct Convergence {
    enum class Kind { None, Exponential, Algebraic };

    Kind kind = Kind::None;
    double alpha = 0;
    double beta = 0;
    double order = 0;
    double logScale = 0;
    bool poor = false; ///< the errors stray far from the law or, for None, from any
    Interval fitted;   ///< the range of 1/h that the law was fitted to

    double errorAt(double invH) const;
};

/// Whether the end of the curve is straight on log-log axes. An exponential keeps steepening.
bool looksAlgebraic(const ErrorCurve& curve);

/// Fits the upper envelope of the errors, leaving out the first coarse steps and the round-off floor. `order`
/// is given if an end or a kink makes the law algebraic, and is infinite if they do not tell its power.
Convergence fitConvergence(const ErrorCurve& curve, std::optional<double> order);

} // namespace trapeze
