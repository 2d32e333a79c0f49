#pragma once

#include "core/reference/ball_integrand.h"

namespace trapeze {

/// Where no ball, however small, bounds the integrand.
struct SingularPoints {
    bool atFrom = false;
    bool atTo = false;
    std::vector<Term> between; ///< in order, and to far more digits than are wanted of the integral
};

/// Throws NotKnown if there are too many.
SingularPoints findSingularPoints(BallIntegrand& g, const Term& from, const Term& to);

} // namespace trapeze
