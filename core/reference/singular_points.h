#pragma once

#include "core/reference/ball_integrand.h"

// Where a finite range must be split. The points are in order, and have far more digits than are wanted of
// the integral. Both functions throw NotKnown if there are too many.
namespace trapeze {

/// Where no ball, however small, bounds the integrand.
struct SingularPoints {
    bool atFrom = false;
    bool atTo = false;
    std::vector<Term> between;
};

SingularPoints findSingularPoints(BallIntegrand& g, const Term& from, const Term& to);

/// A tail of waves is left early, once it has died or can be extrapolated. This throws Divergence if a pole
/// lies further on, as in e^−y tan(y/100).
void refusePolesAhead(const BallIntegrand& g, double lastScale);

/// Where it may jump or kink, and all round each narrow peak.
std::vector<Term> panelEndsBetween(BallIntegrand& g, const Term& from, const Term& to);

} // namespace trapeze
