#include "core/shaping/arcs.h"

#include "core/precise/decimal.h"

namespace trapeze {

namespace {

Complex placeOfVertex(const Path& path, std::size_t index) {
    return path.vertices[index].value.number();
}

/// The first and the last vertex of a closed path are one.
void placeVertices(Path& path, std::initializer_list<std::pair<std::size_t, Path::Point>> places) {
    const bool closed = path.isClosed();
    const std::size_t last = path.vertices.size() - 1;
    for (const auto& [index, point] : places) {
        for (const std::size_t k : {index, closed && index % last == 0 ? last - index : index})
            path.vertices[k] = {point, path.vertices[k].arc};
    }
}

/// Moves both ends of an arc by `map`.
template <class Map>
void mapEnds(Path& path, std::size_t arc, Map map) {
    placeVertices(path, {{arc - 1, Path::Point::at(map(placeOfVertex(path, arc - 1)))},
                         {arc, Path::Point::at(map(placeOfVertex(path, arc)))}});
}

} // namespace

bool holdsAnEnd(const Path& path, std::size_t arc) {
    return !path.isClosed() && ((arc == 1 && !path.start) || (arc + 1 == path.vertices.size() && !path.end));
}

void moveVertex(Path& path, std::size_t index, const Path::Point& point) {
    const double moved = std::abs(point.value.number() - placeOfVertex(path, index));
    placeVertices(path, {{index, point}});
    for (std::size_t k = 1; k < path.vertices.size(); ++k) {
        std::optional<Path::Arc>& arc = path.vertices[k].arc;
        const Complex from = placeOfVertex(path, k - 1);
        const Complex to = placeOfVertex(path, k);
        if (!arc || from == to || (from != point.value.number() && to != point.value.number()))
            continue;
        const Complex centre = arc->centre.value.number();
        const Complex toBisector = (to - from) * (((from + to) / 2.0 - centre) / (to - from)).real();
        if (std::abs(toBisector) <= moved)
            arc->centre = Path::Point::at(centre + toBisector);
    }
}

void resizeArc(Path& path, std::size_t arc, Complex target) {
    Path::Arc& leg = path.vertices[arc].arc.value();
    const Complex from = placeOfVertex(path, arc - 1);
    const Complex to = placeOfVertex(path, arc);
    if (!holdsAnEnd(path, arc)) {
        constexpr int radiusDigits = 3; // about a pixel
        const Complex centre = leg.centre.value.number();
        const double radius = roundedToDigits(std::abs(target - centre), radiusDigits);
        mapEnds(path, arc,
                [&](Complex end) { return centre + (end - centre) * (radius / std::abs(end - centre)); });
        return;
    }
    // The circle through 0, 1 and w has its centre at ½ + iy.
    const Complex w = (target - from) / (to - from);
    const double y = (std::norm(w) - w.real()) / (2 * w.imag());
    if (std::isfinite(y))
        leg = {Path::Point::at(from + (to - from) * Complex(0.5, y)), w.imag() > 0};
}

void shiftArc(Path& path, std::size_t arc, const Path::Point& centre) {
    Path::Point& old = path.vertices[arc].arc.value().centre;
    const Complex shift = centre.value.number() - std::exchange(old, centre).value.number();
    mapEnds(path, arc, [shift](Complex end) { return end + shift; });
}

} // namespace trapeze
