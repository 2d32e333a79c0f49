#pragma once

#include "core/number/wide.h"

#include <trapeze/special.h>

namespace trapeze {

/// Whether the function's value at this point is known to be real.
bool hasRealValue(Function function, Complex nu, Complex z);

inline Wide valueOf(const Result& result) {
    return Wide::from(result.mantissa, static_cast<double>(result.exponent));
}

} // namespace trapeze
