#include "core/scene/path.h"

#include "core/formula/compose.h"

#include <algorithm>

namespace trapeze {
namespace {

/// Finer than any screen can place a point.
constexpr int pointerDigits = 6;
/// What rounding leaves of a difference that is meant to be zero, relative to 1.
constexpr double roundingSlack = 1e-14;

bool coincide(const Term& a, const Term& b) {
    return std::abs(a.number() - b.number()) <= 8 * epsilon * std::abs(a.number());
}

/// Where the ray `end` leaves from: its point nearest to `from`, or `from` itself if the ray states no level.
std::optional<Path::Point> footOf(const PointOrInfinity& end, const Term& from) {
    if (!end.direction || end.base.value().isZero())
        return std::nullopt;
    const Term foot = end.base + *end.direction * real((from - end.base) * conj(*end.direction));
    if (std::abs((foot - from).number()) < 100 * roundingSlack * (1 + std::abs(from.number())))
        return std::nullopt;
    return Path::Point{pointNumeral(foot.number()), foot};
}

Expr rayFrom(const Path::Point& vertex, const Term& direction) {
    return simplified(symbols::inf * directionNumeral(direction.number(), pointerDigits) + vertex.written);
}

} // namespace

PointOrInfinity PointOrInfinity::of(const TypedFormula& formula, Bindings bindings) {
    const auto withInfinityAt = [&](double size) {
        bindings["inf"] = size;
        return formula.constant(bindings);
    };
    const Term base = withInfinityAt(0);
    const Term slope = withInfinityAt(1) - base;
    if (slope.value().isZero())
        return {base, std::nullopt};
    constexpr double linear = 1e-9; // leaves room for the rounding of a level far from the origin
    if (std::abs(withInfinityAt(2).number() - (base + 2 * slope).number()) >
        linear * std::abs(slope.number()))
        formula.refuse("an infinite end is written as a direction times inf, plus a level");
    // Rounding in the subtraction above must not tilt a ray that runs along an axis.
    for (const Complex axis : {Complex(1), Complex(-1), Complex(0, 1), Complex(0, -1)}) {
        if (std::abs((slope / abs(slope)).number() - axis) < roundingSlack)
            return {base, Term(axis)};
    }
    return {base, slope / abs(slope)};
}

Path::Point Path::Point::at(Complex position) {
    const Expr written = pointNumeral(position, pointerDigits);
    return {written, lower(written, {})};
}

bool Path::isClosed() const {
    return !start && !end && vertices.size() > 2 && coincide(vertices.front().value, vertices.back().value);
}

bool Path::hasCorner() const {
    if (vertices.size() == 1 && start && end)
        return !coincide(*start, -*end);
    return vertices.size() + (start ? 1 : 0) + (end ? 1 : 0) > 2;
}

std::vector<TextPart> splitPath(std::string_view text) {
    return split(text, {";", "→", "->"});
}

Path pathThrough(const std::vector<TypedFormula>& points, const Bindings& parameters) {
    Path path;
    std::vector<PointOrInfinity> places;
    for (const TypedFormula& point : points) {
        places.push_back(PointOrInfinity::of(point, parameters));
        if (!places.back().direction)
            path.vertices.push_back({point.written, places.back().base});
        else if (&point != &points.front() && &point != &points.back())
            point.refuse("only the first and the last vertex may be infinite");
    }
    path.start = places.front().direction;
    path.end = places.back().direction;
    if (path.vertices.empty())
        path.vertices.push_back(footOf(places.front(), 0).value_or(Path::Point()));
    if (const auto foot = footOf(places.front(), path.vertices.front().value))
        path.vertices.insert(path.vertices.begin(), *foot);
    if (const auto foot = footOf(places.back(), path.vertices.back().value))
        path.vertices.push_back(*foot);

    const auto samePlace = [](const Path::Point& a, const Path::Point& b) {
        return coincide(a.value, b.value);
    };
    path.vertices.erase(std::unique(path.vertices.begin(), path.vertices.end(), samePlace),
                        path.vertices.end());
    return path;
}

std::string pathText(const Path& path) {
    std::vector<std::string> parts;
    if (path.start)
        parts.push_back(print(rayFrom(path.vertices.front(), *path.start)));
    for (const Path::Point& vertex : path.vertices)
        parts.push_back(print(vertex.written));
    if (path.end)
        parts.push_back(print(rayFrom(path.vertices.back(), *path.end)));
    return joined(parts, "; ");
}

} // namespace trapeze
