#pragma once

#include "core/reading/typed_formula.h"

#include <optional>

namespace trapeze {

/// base + direction · ∞, or just the base.
struct PointOrInfinity {
    Term base;
    std::optional<Term> direction; ///< a unit vector

    /// `inf` may occur in the formula. Throws InputError.
    static PointOrInfinity of(const TypedFormula& formula, Bindings bindings);
};

/// Straight legs and arcs through vertices; either end may go on to infinity.
struct Path {
    struct Point {
        Expr written;
        Term value;

        /// A point that was placed with the pointer.
        static Point at(Complex position);
    };
    /// If its ends lie at different distances from the centre, it is a logarithmic spiral.
    struct Arc {
        Point centre;
        bool clockwise = false;

        /// The λ for which it runs along centre + (from − centre) e^(λs), as s goes from 0 to 1.
        Term exponent(const Term& from, const Term& to) const;
        Complex at(double share, const Term& from, const Term& to) const;
    };
    struct Vertex : Point {
        Vertex(Point point = {}, std::optional<Arc> leg = {}) // NOLINT(google-explicit-constructor)
            : Point(std::move(point)), arc(std::move(leg)) {}

        std::optional<Arc> arc; ///< the leg that ends here, unless that is straight
    };

    std::vector<Vertex> vertices;
    std::optional<Term> start; ///< the unit direction from the first vertex out to infinity
    std::optional<Term> end;   ///< likewise from the last

    bool isClosed() const;
    bool hasCorner() const;
    /// With each arc replaced by chords of about this angle.
    Path withChords(double angle) const;
};

/// An "arc(C)" or "arc(C, cw)" of a path, read.
struct WrittenArc {
    TypedFormula centre;
    bool clockwise = false;

    /// Nothing if the part is no arc. Throws InputError.
    static std::optional<WrittenArc> read(const TextPart& part, const std::vector<std::string>& names);
};
/// By the index of the point at which each ends.
using WrittenArcs = std::map<std::size_t, WrittenArc>;
/// "arc(C)" or "arc(C, cw)".
Expr arcFormula(const Expr& centre, bool clockwise);

/// The vertices and arcs in "0; i pi/2; inf + i pi/2", and the empty text after a final semicolon.
std::vector<TextPart> splitPath(std::string_view text);

/// A point that is repeated counts once, so there may be no legs. Throws InputError.
Path pathThrough(const std::vector<TypedFormula>& points, const Bindings& parameters,
                 const WrittenArcs& arcs = {});

/// Text that reads back as this path.
std::string pathText(const Path& path);

} // namespace trapeze
