#pragma once

#include "core/diagnosis/convergence.h"

namespace trapeze {

/// The power of h with which the error falls in the end, where the terms vanish at an end of the contour or
/// continue smoothly for many derivatives. The errors of ∫ t¹⁰ e^−t reach round-off long before a fit could
/// tell h¹² from an exponential. Nothing if no end has such a law, or its share never exceeds `floor`.
std::optional<Convergence> lawOfTheEnds(const Integral& integral, const Wide& errorScale, double floor);

} // namespace trapeze
