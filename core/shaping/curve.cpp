#include "core/shaping/curve.h"

namespace trapeze {

ParsedContour Curve::parsedFor(const ParsedProblem& problem) const {
    const WrittenContour written{simplified(t), {{reversed ? upper : lower}, {reversed ? lower : upper}}};
    return {.written = written,
            .parameters = problem.parameters,
            .geometry = geometryOf(written, problem.parameters)};
}

Contour Curve::toContour(const Contour& like) const {
    return {.kind = Contour::Kind::Formula,
            .text = print(simplified(t)),
            .range = print(reversed ? upper : lower) + ", " + print(reversed ? lower : upper),
            .c = like.c,
            .saddleSum = like.saddleSum,
            .fitted = like.fitted,
            .careful = like.careful};
}

std::optional<Curve> curveOf(const ParsedContour& contour) {
    const std::vector<TypedFormula>& points = contour.written.points;
    if (contour.written.t) {
        const Piece& piece = contour.geometry.pieces.front();
        return Curve{*contour.written.t, piece.from ? points[piece.reversed ? 1 : 0].written : -symbols::inf,
                     piece.to ? points[piece.reversed ? 0 : 1].written : symbols::inf, piece.reversed};
    }
    const Path& path = contour.geometry.path.value();
    if (path.hasCorner())
        return std::nullopt;
    const Expr& start = path.vertices.front().written;
    if (const std::optional<Path::Arc>& arc = path.vertices.back().arc) {
        const Expr& centre = arc->centre.written;
        const Expr turn = (arc->clockwise ? -symbols::i : symbols::i) * symbols::u;
        return path.isClosed() ? std::optional(Curve{centre + (start - centre) * exp(turn), numeral(0),
                                                     numeral(2) * symbols::pi})
                               : std::nullopt;
    }
    if (!path.start && !path.end)
        return Curve{start + (path.vertices.back().written - start) * symbols::u, numeral(0), numeral(1)};
    const Expr ray = start + directionNumeral((path.end ? *path.end : *path.start).number()) * symbols::u;
    return Curve{ray, path.start && path.end ? -symbols::inf : numeral(0), symbols::inf, !path.end};
}

Expr stretchedOver(const Expr& from, const Expr& to, const Expr& x) {
    // Not from the middle, which would cost an end near 0 its relative accuracy.
    return simplified(from + to) == Expr() ? to * x : from + (to - from) * (numeral(1) + x) / numeral(2);
}

Expr writtenEnd(const ParsedProblem& problem, Complex point) {
    constexpr double together = 1e-11; // an end that is approached is located no better
    for (std::size_t k = 0; problem.limits && k < problem.limits->size(); ++k) {
        const TypedFormula& limit = problem.limits->at(k);
        const PointOrInfinity place = PointOrInfinity::of(limit, problem.parameters);
        if (!place.direction && std::abs(place.base.number() - point) <= together * std::abs(point))
            return limit.written;
    }
    return pointNumeral(point);
}

} // namespace trapeze
