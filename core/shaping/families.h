#pragma once

#include "core/posing/parsed_scene.h"
#include "core/quadrature/integral.h"
#include "core/shaping/curve.h"

#include <functional>

namespace trapeze {

/// Analytic contours with the same ends, which differ in a few numbers.
struct ContourFamily {
    using Numbers = std::vector<Expr>;

    std::function<Expr(const Numbers&)> formula;
    std::vector<std::vector<double>> guesses;
    std::vector<double> steps; ///< a sizeable change of each number
    Curve range;

    /// The numbers are rounded, to keep the formula readable.
    Curve curve(const std::vector<double>& numbers) const;
    Contour member(const std::vector<double>& numbers) const { return curve(numbers).toContour({}); }
};

/// The families that suit the ends of the integral's contour, with guesses close to that contour.
std::vector<ContourFamily> familiesAround(const ParsedProblem& problem, const Integral& integral);

/// The scene's contour as a formula that can be edited. For a bent path, the route's or another with its
/// ends.
Contour asFormula(const ParsedScene& scene);

} // namespace trapeze
