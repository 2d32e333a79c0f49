#include "core/scene/path.h"

#include "core/formula/compose.h"
#include "core/term/ball_program.h"

#include <algorithm>

namespace trapeze {
namespace {

/// Finer than any screen can place a point.
constexpr int pointerDigits = 6;
/// What rounding leaves of a difference that is meant to be zero, relative to 1.
constexpr double roundingSlack = 1e-14;

bool coincide(const Term& a, const Term& b) {
    return std::abs(a.number() - b.number()) <= 8 * epsilon * std::abs(a.number()) && isZeroInBalls(a - b);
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

Path::Arc arcBetween(const PointOrInfinity& from, const PointOrInfinity& to, const WrittenArc& arc,
                     const Bindings& parameters) {
    const Term centre = arc.centre.constant(parameters);
    if (from.direction || to.direction)
        arc.centre.refuse("an arc joins two finite points");
    if (coincide(from.base, centre) || coincide(to.base, centre))
        arc.centre.refuse("an arc cannot start or end at its own centre");
    return {{arc.centre.written, centre}, arc.clockwise};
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

Term Path::Arc::exponent(const Term& from, const Term& to) const {
    const double sense = clockwise ? -1 : 1;
    const Term ratio = (to - centre.value) / (from - centre.value);
    const double angle = sense * std::arg(ratio.number());
    if (coincide(from, to))
        return 2 * sense * Term::pi() * Term::i();
    // Turning back by nearly the whole angle keeps the logarithm away from its cut.
    const Term turn(Complex(0, sense * (angle > roundingSlack ? angle : angle + 2 * pi)));
    return turn + log(ratio * exp(-turn));
}

Complex Path::Arc::at(double share, const Term& from, const Term& to) const {
    return centre.value.number() +
           (from - centre.value).number() * std::exp(share * exponent(from, to).number());
}

bool Path::isClosed() const {
    return !start && !end && (vertices.size() > 2 || vertices.back().arc) &&
           coincide(vertices.front().value, vertices.back().value);
}

bool Path::hasCorner() const {
    if (vertices.size() == 1 && start && end)
        return !coincide(*start, -*end);
    return vertices.size() + (start ? 1 : 0) + (end ? 1 : 0) > 2;
}

Path Path::withChords(double angle) const {
    Path polygon{{vertices.front()}, start, end};
    for (std::size_t k = 1; k < vertices.size(); ++k) {
        const Term& from = vertices[k - 1].value;
        const Vertex& to = vertices[k];
        const long chords =
            to.arc ? std::lround(std::abs(to.arc->exponent(from, to.value).number().imag()) / angle) : 1;
        for (long chord = 1; chord < chords; ++chord) {
            const double share = static_cast<double>(chord) / static_cast<double>(chords);
            polygon.vertices.emplace_back(Point{{}, Term(to.arc->at(share, from, to.value))});
        }
        polygon.vertices.emplace_back(Point{to.written, to.value});
    }
    return polygon;
}

std::optional<WrittenArc> WrittenArc::read(const TextPart& part, const std::vector<std::string>& names) {
    const std::string text = lowerCase(part.text);
    const std::size_t open = text.find_first_not_of(' ', 3);
    if (!text.starts_with("arc") || (open != std::string::npos && text[open] != '('))
        return std::nullopt;
    const std::vector<TextPart> inside =
        text.ends_with(')') ? splitOutsideBrackets(part.text.substr(open + 1, text.size() - open - 2), {","})
                            : std::vector<TextPart>();
    const std::string sense = inside.size() == 2 ? lowerCase(inside.back().text) : "ccw";
    const bool clockwise = sense == "cw" || sense == "clockwise";
    if (inside.empty() || inside.size() > 2 || inside.front().text.empty() ||
        !(clockwise || sense == "ccw" || sense == "anticlockwise" || sense == "counterclockwise"))
        throw InputError("an arc round C is written as arc(C), or as arc(C, cw) to go clockwise",
                         {part.offset, part.offset + text.size()}, "path");
    return WrittenArc{
        TypedFormula::read({inside.front().text, part.offset + open + 1 + inside.front().offset}, "path",
                           names),
        clockwise};
}

Expr arcFormula(const Expr& centre, bool clockwise) {
    return clockwise ? Expr(Expr::Kind::Call, "arc", {centre, Expr::name("cw")}) : Expr::call("arc", centre);
}

std::vector<TextPart> splitPath(std::string_view text) {
    // Two spaces take as many bytes as a no-break one, so the offsets hold.
    return split(replaceAll(std::string(text), "\u00A0", "  "), {";", "→", "->"});
}

Path pathThrough(const std::vector<TypedFormula>& points, const Bindings& parameters,
                 const WrittenArcs& arcs) {
    Path path;
    std::vector<PointOrInfinity> places;
    for (const TypedFormula& point : points) {
        places.push_back(PointOrInfinity::of(point, parameters));
        if (!places.back().direction)
            path.vertices.emplace_back(Path::Point{point.written, places.back().base});
        else if (&point != &points.front() && &point != &points.back())
            point.refuse("only the first and the last vertex may be infinite");
        if (const auto arc = arcs.find(places.size() - 1); arc != arcs.end()) {
            const Path::Arc leg = arcBetween(places.end()[-2], places.back(), arc->second, parameters);
            path.vertices.back().arc = leg;
        }
    }
    path.start = places.front().direction;
    path.end = places.back().direction;
    if (path.vertices.empty())
        path.vertices.emplace_back(footOf(places.front(), 0).value_or(Path::Point()));
    if (const auto foot = footOf(places.front(), path.vertices.front().value))
        path.vertices.insert(path.vertices.begin(), *foot);
    if (const auto foot = footOf(places.back(), path.vertices.back().value))
        path.vertices.emplace_back(*foot);

    const auto samePlace = [](const Path::Vertex& a, const Path::Vertex& b) {
        return !b.arc && coincide(a.value, b.value);
    };
    path.vertices.erase(std::unique(path.vertices.begin(), path.vertices.end(), samePlace),
                        path.vertices.end());
    return path;
}

std::string pathText(const Path& path) {
    std::vector<std::string> parts;
    if (path.start)
        parts.push_back(print(rayFrom(path.vertices.front(), *path.start)));
    for (const Path::Vertex& vertex : path.vertices) {
        if (vertex.arc)
            parts.push_back(print(arcFormula(vertex.arc->centre.written, vertex.arc->clockwise)));
        parts.push_back(print(vertex.written));
    }
    if (path.end)
        parts.push_back(print(rayFrom(path.vertices.back(), *path.end)));
    return joined(parts, "; ");
}

} // namespace trapeze
