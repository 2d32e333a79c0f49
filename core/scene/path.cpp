#include "core/scene/path.h"

#include "core/errors.h"
#include "core/formula/tokens.h"
#include "core/limits.h"
#include "core/precise/decimal.h"
#include "core/text.h"

#include <numeric>

namespace trapeze {
namespace {

bool coincide(const Term& a, const Term& b) {
    return std::abs(a.number() - b.number()) <= 8 * epsilon * std::abs(a.number());
}

std::string coordinateText(double x, const std::string& unit) {
    const int quarters = static_cast<int>(std::clamp(std::round(4 * x / pi), -99.0, 99.0));
    if (quarters == 0 || std::abs(x - quarters * pi / 4) > 1e-12)
        return formulaText(unit.empty() ? Complex(x) : Complex(0, x), 6);
    const int common = std::gcd(quarters, 4);
    const int top = std::abs(quarters) / common;
    return (x < 0 ? "-" : "") + (top == 1 ? "" : std::to_string(top) + " ") + (unit.empty() ? "" : "i ") +
           "pi" + (common == 4 ? "" : "/" + std::to_string(4 / common));
}

std::string sumText(const std::string& first, const std::string& second) {
    if (first == "0" || second == "0")
        return first == "0" ? second : first;
    return first + (second.starts_with('-') ? " - " + second.substr(1) : " + " + second);
}

/// A vertex as written: base + direction · ∞.
struct Written {
    std::string text;
    Term base;
    std::optional<Term> direction;
};

Written readVertex(const std::string& text, Bindings bindings) {
    const auto withInfinityAt = [&](double size) {
        bindings["inf"] = size;
        return readConstant(text, bindings);
    };
    const Term base = withInfinityAt(0);
    const Term slope = withInfinityAt(1) - base;
    if (slope.value().isZero())
        return {text, base, std::nullopt};
    if (std::abs(withInfinityAt(2).number() - (base + 2 * slope).number()) > 1e-9 * std::abs(slope.number()))
        throw InputError("an infinite end is written as a direction times inf, plus a level",
                         {0, text.size()});
    // Rounding in the subtraction above must not tilt a ray that runs along an axis.
    for (const Complex axis : {Complex(1), Complex(-1), Complex(0, 1), Complex(0, -1)}) {
        if (std::abs((slope / abs(slope)).number() - axis) < 1e-14)
            return {text, base, Term(axis)};
    }
    return {text, base, slope / abs(slope)};
}

/// Where the ray `end` leaves from: its point nearest to `from`, or `from` itself if the ray states no level.
std::optional<Path::Point> footOf(const Written& end, const Term& from) {
    if (!end.direction || end.base.value().isZero())
        return std::nullopt;
    const Term foot = end.base + *end.direction * real((from - end.base) * conj(*end.direction));
    if (std::abs((foot - from).number()) < 1e-12 * (1 + std::abs(from.number())))
        return std::nullopt;
    return Path::Point{Path::Point::at(foot.number()).text, foot};
}

std::string rayText(const Term& direction, const Path::Point& from) {
    const Complex d = direction.number();
    const bool alongAxis = std::abs(d.real() * d.imag()) < 1e-14;
    const std::string sign = d.real() + d.imag() < 0 ? "-" : "";
    const std::string ray = alongAxis ? sign + (std::abs(d.real()) > 0.5 ? "inf" : "i inf")
                                      : "inf exp(" + coordinateText(std::arg(d), "i") + ")";
    return sumText(ray, from.text);
}

} // namespace

Path::Point Path::Point::at(Complex position) {
    const std::string text =
        sumText(coordinateText(position.real(), ""), coordinateText(position.imag(), "i"));
    return {text, readConstant(text)};
}

bool Path::isClosed() const {
    return !start && !end && vertices.size() > 2 && coincide(vertices.front().value, vertices.back().value);
}

Path readPath(std::string_view text, const Bindings& parameters) {
    std::vector<TextPart> parts = split(text, pathSeparators);
    std::erase_if(parts, [](const TextPart& part) { return part.text.empty(); });
    if (parts.size() < 2 || parts.size() > limits::vertices)
        throw InputError("a path needs from 2 to " + std::to_string(limits::vertices) +
                         " vertices, separated by semicolons");

    Path path;
    std::vector<Written> written;
    for (const TextPart& part : parts) {
        written.push_back(inField("", [&] { return readVertex(part.text, parameters); }, part.offset));
        if (!written.back().direction)
            path.vertices.push_back({withoutHeading(part.text), written.back().base});
        else if (&part != &parts.front() && &part != &parts.back())
            throw InputError("only the first and the last vertex may be infinite",
                             {part.offset, part.offset + part.text.size()});
    }
    path.start = written.front().direction;
    path.end = written.back().direction;
    if (path.vertices.empty())
        path.vertices.push_back(footOf(written.front(), 0).value_or(Path::Point{"0", 0}));
    if (const auto foot = footOf(written.front(), path.vertices.front().value))
        path.vertices.insert(path.vertices.begin(), *foot);
    if (const auto foot = footOf(written.back(), path.vertices.back().value))
        path.vertices.push_back(*foot);

    const auto samePlace = [](const Path::Point& a, const Path::Point& b) {
        return coincide(a.value, b.value);
    };
    path.vertices.erase(std::unique(path.vertices.begin(), path.vertices.end(), samePlace),
                        path.vertices.end());
    if (path.vertices.size() == 1 && !path.start && !path.end)
        throw InputError("all the vertices are the same point, so the path has no length");
    return path;
}

std::string pathText(const Path& path) {
    std::vector<std::string> parts;
    if (path.start)
        parts.push_back(rayText(*path.start, path.vertices.front()));
    for (const Path::Point& vertex : path.vertices)
        parts.push_back(vertex.text);
    if (path.end)
        parts.push_back(rayText(*path.end, path.vertices.back()));
    return joined(parts, "; ");
}

} // namespace trapeze
