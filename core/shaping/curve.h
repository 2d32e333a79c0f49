#pragma once

#include "core/formula/compose.h"
#include "core/posing/parsed_problem.h"

namespace trapeze {

/// A contour as one formula t(u), for making others from it.
struct Curve {
    Expr t;
    Expr lower = -symbols::inf; ///< the ends of the range of u, as written
    Expr upper = symbols::inf;
    bool reversed = false; ///< travelled from `upper` to `lower`

    bool hasLowerEnd() const { return lower != -symbols::inf; }
    bool hasUpperEnd() const { return upper != symbols::inf; }

    /// With `formula` in the place of u, over the whole line.
    Curve substituted(const Expr& formula) const {
        return {.t = t.replacing("u", formula), .reversed = reversed};
    }
    /// Another formula over the same range.
    Curve reshaped(const Expr& formula) const { return {formula, lower, upper, reversed}; }

    /// Simplified, and with the c of `like`.
    Contour toContour(const Contour& like) const;

    /// With the problem's parameters filled in, and without the way through text. Throws InputError.
    ParsedContour parsedFor(const ParsedProblem& problem) const;
};

/// A path of a single straight leg, or a whole circle, has a formula too.
std::optional<Curve> curveOf(const ParsedContour& contour);

/// Runs from `from` to `to` as `x` runs from −1 to 1.
Expr stretchedOver(const Expr& from, const Expr& to, const Expr& x);

/// A limit of the problem as it was typed, if one lies at `point`, since that is exact and follows the
/// sliders. Otherwise the point's own digits.
Expr writtenEnd(const ParsedProblem& problem, Complex point);

} // namespace trapeze
