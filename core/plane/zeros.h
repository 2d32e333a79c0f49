#pragma once

#include "core/number/region.h"
#include "core/term/program.h"

namespace trapeze {

/// Beyond this many, marks would hide the landscape.
inline constexpr std::size_t mostLandmarks = 100;

/// The spacing of the grid from which zeros are sought.
double cellOf(const Region& region);

/// Newton's method from every grid point whose own first step is short.
std::vector<Complex> findZeros(const Term& h, const Region& region);

/// False if f involves an operation that is nowhere analytic, such as abs.
bool isAnalytic(const Term& f);

} // namespace trapeze
