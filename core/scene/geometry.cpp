#include "core/scene/geometry.h"

#include "core/limits.h"
#include "core/scene/rounding.h"

#include <algorithm>

namespace trapeze {
namespace {

std::vector<TextPart> rangeEnds(const std::string& range) {
    std::vector<TextPart> ends = split(range, {",", ";", "...", "..", "…", " to "});
    if (ends.size() != 2)
        throw InputError("a range is two ends with a comma between them, such as 0, inf", {0, range.size()});
    if (range.starts_with('[') && range.ends_with(']')) {
        ends.front() = {ends.front().text.substr(1), ends.front().offset + 1};
        ends.back().text.pop_back();
    }
    return ends;
}

struct RangeEnd {
    double position;
    std::optional<Term> exact;
};

RangeEnd rangeEndOf(const TypedFormula& formula, Bindings bindings) {
    constexpr double standIn = 0x1p400; // its square still fits a double
    bindings["inf"] = standIn;
    const Term end = formula.constant(bindings);
    if (!end.value().isReal())
        formula.refuse("u is real, so " + inQuotes(formula.source.text) + " cannot end its range");
    const double position = end.number().real();
    if (std::abs(position) > std::sqrt(standIn))
        return {std::copysign(infinity, position), std::nullopt};
    return {position, end};
}

Piece pieceOf(const WrittenContour& curve, Bindings bindings) {
    const RangeEnd first = rangeEndOf(curve.points.front(), bindings);
    const RangeEnd second = rangeEndOf(curve.points.back(), bindings);
    if (first.position == second.position)
        curve.points.back().refuse("the two ends of the range are the same");
    bindings["u"] = Term::variable();
    const Term t = lower(*curve.t, bindings);
    if (first.position > second.position)
        return {t, second.exact, first.exact, 0, true};
    return {t, first.exact, second.exact};
}

/// Each leg is travelled at unit speed.
std::vector<Piece> legsOf(const Path& path) {
    const Term u = Term::variable();
    std::vector<Piece> legs;
    if (path.start)
        legs.push_back({path.vertices.front().value - *path.start * u, std::nullopt, 0});
    double travelled = 0;
    for (std::size_t k = 0; k + 1 < path.vertices.size(); ++k) {
        const Term step = path.vertices[k + 1].value - path.vertices[k].value;
        legs.push_back({path.vertices[k].value + step / abs(step) * u, 0, abs(step), travelled});
        travelled += std::abs(step.number());
    }
    if (path.end)
        legs.push_back({path.vertices.back().value + *path.end * u, 0, std::nullopt, travelled});
    return legs;
}

} // namespace

WrittenContour WrittenContour::read(const Contour& spelled, const Bindings& parameters) {
    const bool isPath = spelled.kind == Contour::Kind::Path;
    WrittenContour written;
    if (!isPath)
        written.t = TypedFormula::read({spelled.text}, "contour", namesOf(parameters, {"u"})).written;
    std::vector<TextPart> parts =
        isPath ? splitPath(spelled.text) : inField("range", [&] { return rangeEnds(spelled.range); });
    if (isPath)
        std::erase_if(parts, [](const TextPart& part) { return part.text.empty(); });
    if (parts.size() < 2 || parts.size() > limits::vertices)
        throw InputError("a path needs from 2 to " + std::to_string(limits::vertices) +
                             " vertices, separated by semicolons",
                         {}, "path");
    for (const TextPart& part : parts)
        written.points.push_back(
            TypedFormula::read(part, isPath ? "path" : "range", namesOf(parameters, {"inf"})));
    return written;
}

std::set<std::string> WrittenContour::names() const {
    std::set<std::string> found;
    t.value_or(Expr()).addNamesTo(found);
    for (const TypedFormula& point : points)
        point.written.addNamesTo(found);
    return found;
}

Geometry geometryOf(const WrittenContour& written, const Bindings& parameters, double rounding, int digits) {
    if (written.t)
        return {{pieceOf(written, parameters)}, std::nullopt};
    const Path path = pathThrough(written.points, parameters);
    std::vector<Piece> legs = legsOf(path);
    if (legs.empty())
        throw InputError("all the vertices are the same point, so the path has no length", {}, "path");
    return {rounding > 0 ? std::vector{rounded(path, rounding, digits)} : std::move(legs), path};
}

} // namespace trapeze
