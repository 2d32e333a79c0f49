#pragma once

#include "core/plane/singularities.h"

namespace trapeze {

/// By the trapezoid rule on small circles, which keep clear of the `others`. Nothing if it is lost in
/// rounding.
std::optional<Wide> residueAt(const Term& f, const Singularity& pole, const std::vector<Singularity>& others);

/// "pole", "double pole", "pole of order 5" or "essential singularity".
std::string poleProse(const Singularity& pole);

} // namespace trapeze
