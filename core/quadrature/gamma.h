#pragma once

#include "core/precise/ball.h"

namespace trapeze {

/// 1/Γ(w) for the prefactors, itself by the trapezoid rule. Undefined if |Im w| or −Re w exceeds 1e6.
Wide reciprocalGamma(Complex w);

/// The same sum in the arithmetic of `w`.
Ball reciprocalGamma(const Ball& w);

} // namespace trapeze
