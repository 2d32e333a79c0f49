#pragma once

// Γ and its kin inside an integrand. A picture takes a value for each pixel, so these use Stirling's series,
// which is ten times as fast as the trapezoid sum behind a value that Trapeze presents.

#include "core/number/wide.h"

namespace trapeze::kernels {

/// The principal branch, which is analytic but for a cut along the negative axis.
Wide logGamma(const Wide& z);
Wide gamma(const Wide& z);
Wide reciprocalGamma(const Wide& z);
/// The derivative of ψ of a whole order from 0 to 20.
Wide polygamma(const Wide& order, const Wide& z);

} // namespace trapeze::kernels
