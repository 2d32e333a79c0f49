#pragma once

#include "core/formula/typed_formula.h"

#include <optional>

namespace trapeze {

/// base + direction · ∞, or just the base.
struct PointOrInfinity {
    Term base;
    std::optional<Term> direction; ///< a unit vector

    /// `inf` may occur in the formula. Throws InputError.
    static PointOrInfinity of(const TypedFormula& formula, Bindings bindings);
};

/// Straight legs through vertices; either end may go on to infinity.
struct Path {
    struct Point {
        Expr written;
        Term value;

        /// A point that was placed with the pointer.
        static Point at(Complex position);
    };
    std::vector<Point> vertices;
    std::optional<Term> start; ///< the unit direction from the first vertex out to infinity
    std::optional<Term> end;   ///< likewise from the last

    bool isClosed() const;
    bool hasCorner() const;
};

/// The vertices in "0; i pi/2; inf + i pi/2", and the empty text after a final semicolon.
std::vector<TextPart> splitPath(std::string_view text);

/// A point that is repeated counts once, so there may be no legs. Throws InputError.
Path pathThrough(const std::vector<TypedFormula>& points, const Bindings& parameters);

/// Text that reads back as this path.
std::string pathText(const Path& path);

} // namespace trapeze
