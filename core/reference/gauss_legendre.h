#pragma once

#include "core/reference/ball_integrand.h"

namespace trapeze {

// Two ways to integrate over a finite range on which the integrand is bounded.

struct Proof {
    std::optional<Ball> value;
    long evaluations = 0;
};

/// By Arb's acb_calc_integrate (Johansson, 2018), whose error is rigorously bounded.
Proof provedIntegral(BallIntegrand& g, const Ball& from, const Ball& to, long mostEvaluations);

/// By Gauss and Legendre's rule, halving until the halves agree with the whole. The radius is an estimate.
Ball estimatedIntegral(BallIntegrand& g, const Ball& from, const Ball& to, long extraBits = 0);

} // namespace trapeze
