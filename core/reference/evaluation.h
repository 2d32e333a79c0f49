#pragma once

#include "core/effort.h"
#include "core/quadrature/integral.h"
#include "core/reference/ball_integrand.h"

namespace trapeze {

/// A value that is smaller than this share of its terms passes for 0.
inline constexpr double passesForZero = 1e-190;

/// What ball arithmetic finds along a contour. It shares no point and no cut-off with the trapezoid sums.
struct Evaluation {
    std::optional<Ball> value; ///< before any reciprocal; it holds 0 if it cannot be told from 0
    bool proved = false;       ///< or else its radius is an estimate
    std::optional<Divergence> divergence;
    bool isZero = false; ///< and not merely too small to be resolved
    std::string doubt;   ///< a sentence, if there is a particular reason why the value is not known
    std::vector<std::vector<double>> visited; ///< for each leg; they crowd wherever g has detail
};

/// A sentence. The divergence was found along `route`.
std::string evidenceProse(const Divergence& divergence, const Integral& route);

/// To `digits`, or to beyond those of a double, as far as so much work allows. Throws Cancelled.
Evaluation evaluateInBalls(const Integral& integral, int digits, double work, const Effort& effort);

} // namespace trapeze
