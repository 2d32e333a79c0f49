#pragma once

#include "core/special/smooth_contour.h"

namespace trapeze {

/// ∫ exp(φ − φ(origin)) dt along the contour, with h halved until the sum stands still.
Total sumAlong(const SmoothContour& contour, const LocalExponent& local);

} // namespace trapeze
