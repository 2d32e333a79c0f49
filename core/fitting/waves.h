#pragma once

#include "core/term/term.h"

#include <optional>

namespace trapeze {

/// f as a sum of terms that each turn one way only as t follows `ray`(y) to infinity: sin t/t becomes
/// e^(it)/2it and −e^(−it)/2it, and a Bessel function two Hankel functions. Nothing if it is no such sum, as
/// with |sin t|.
std::optional<std::vector<Term>> wavesOf(const Term& f, const Term& ray);

/// The angle through which the positive axis should turn for the wave to fall most steeply along it, with no
/// hill on the way. 0 if no turn helps.
double angleIntoValley(const Term& wave, double scale);

} // namespace trapeze
