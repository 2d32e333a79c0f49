#pragma once

#include "core/formula/program.h"
#include "core/number/region.h"

namespace trapeze {

/// The parts of f whose negative real axis is a cut: the arguments of log and sqrt.
std::vector<Term> argumentsWithCuts(const Term& f);

std::vector<Polyline> findCuts(const Term& f, const Region& region);

} // namespace trapeze
