#pragma once

// The derivatives, poles, cuts and phases of the special functions. The rows in operations.cpp point here.

#include "core/term/term.h"

namespace trapeze {

using Terms = std::vector<Term>;

/// The phase of a function that oscillates as its argument goes to the right, as J does.
Terms sideways(const Term& y);

Terms airyPhase(const Term& y);

/// The gamma functions are singular at 0, −1, −2 and so on. On the line where the two branches meet, both are
/// i times something positive, so no ball there holds 0.
Terms atWholeNumbers(const Term& y);

Term zetaSlope(const Term& y, const Terms& d);

Term airySlope(const Term& y, const Terms& d);

Term digammaOf(const Term& x);

Term erfSlope(const Term& y, const Terms& d);

Terms besselCut(const Term& y);

/// Only the derivatives of log Γ are free of its cut.
Terms polygammaCut(const Term& y);

/// From the neighbouring orders (DLMF 10.6.1 and 10.29.1).
Term besselSlope(const Term& y, const Terms& d);

} // namespace trapeze
