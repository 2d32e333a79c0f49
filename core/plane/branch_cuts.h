#pragma once

#include "core/number/region.h"
#include "core/term/program.h"

#include <optional>

namespace trapeze {

/// The terms whose negative real axis is a cut of f, such as the arguments of log and sqrt.
std::vector<Term> argumentsWithCuts(const Term& f);

std::vector<Polyline> findCuts(const Term& f, const Region& region);

} // namespace trapeze
