#pragma once

#include "core/formula/program.h"
#include "core/number/region.h"

namespace trapeze {

/// The terms whose negative real axis is a cut of f, such as the arguments of log and sqrt.
std::vector<Term> argumentsWithCuts(const Term& f);

std::vector<Polyline> findCuts(const Term& f, const Region& region);

} // namespace trapeze
