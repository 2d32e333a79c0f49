#pragma once

#include "core/effort.h"
#include "core/quadrature/integral.h"

namespace trapeze {

/// Whether an integral that is known to exist is exactly 0: by Cauchy's theorem, or because an odd integrand
/// runs from −a to a.
bool mustVanish(const Integral& integral, const Effort& effort);

} // namespace trapeze
