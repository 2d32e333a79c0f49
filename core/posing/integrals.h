#pragma once

// From a problem and a contour, as they were read, to the integral that is summed.

#include "core/effort.h"
#include "core/posing/parsed_problem.h"
#include "core/quadrature/integral.h"

namespace trapeze {

/// What is to be summed, before any pole is passed and any fitting is done.
Recipe recipeFor(const ParsedProblem& problem, const ParsedContour& contour);

/// The problem along the contour, which is first fitted to the integrand if it asks for that. Throws
/// Cancelled.
Integral integralAlong(const ParsedProblem& problem, const ParsedContour& contour, const Effort& effort = {});

/// The same without the fitting.
Integral unfittedIntegral(const ParsedProblem& problem, const ParsedContour& contour);

inline Integral integralAlongRoute(const ParsedProblem& problem) {
    return unfittedIntegral(problem, problem.route);
}

/// Whether the guard finds a pole, a branch point or a cut between the problem's route and the contour. It
/// does however little that changes the value.
bool passesSomething(const ParsedProblem& problem, const ParsedContour& contour, const Effort& effort);

/// Whether the value is the mean of the integral and its mirror image, in place of a real or imaginary part.
bool takesMirrorImage(const ParsedProblem& problem);

} // namespace trapeze
