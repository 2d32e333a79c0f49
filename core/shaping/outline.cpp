#include "core/shaping/outline.h"

#include "core/precise/decimal.h"
#include "core/scene/automatic.h"
#include "core/study/study.h"

#include <algorithm>

namespace trapeze {
namespace {

/// Clears the noise from a coordinate that is meant to be a whole number or a multiple of π/4.
double tidied(double x, double tolerance) {
    for (const double unit : {1.0, pi / 4}) {
        if (std::abs(x - std::round(x / unit) * unit) <= tolerance)
            return std::round(x / unit) * unit;
    }
    return x;
}

Complex tidied(Complex z, double tolerance) {
    return {tidied(z.real(), tolerance), tidied(z.imag(), tolerance)};
}

/// `route` runs towards the end.
ContourEnd endOf(const std::vector<Complex>& route, bool mayBeInfinite) {
    constexpr double far = 1e5;
    if (!mayBeInfinite || std::abs(route.back()) < 10 * far)
        return {std::nullopt, tidied(route.back(), mayBeInfinite ? 1e-12 : 4 * epsilon)};
    const auto nearest =
        std::find_if(route.rbegin(), route.rend(), [](Complex t) { return std::abs(t) < far; });
    const Complex out = nearest == route.rend() ? route.front() : *std::prev(nearest);
    const Complex heading = route.back() - out;
    const Complex direction = std::polar(1.0, tidied(std::arg(heading), 1e-4));
    const Complex level = Complex(0, (out * std::conj(direction)).imag()) * direction;
    return {tidied(direction, 1e-12), std::abs(level) < 100 ? tidied(level, 1e-4) : 0.0};
}

double distanceFromChord(Complex point, Complex from, Complex to) {
    const double share = from == to ? 0 : std::clamp(((point - from) / (to - from)).real(), 0.0, 1.0);
    return std::abs(point - (from + share * (to - from)));
}

/// Douglas and Peucker's simplification; appends the points strictly between the two ends.
void simplify(std::span<const Complex> line, double tolerance, int depth, std::vector<Complex>& kept) {
    const auto distance = [line](Complex point) {
        return distanceFromChord(point, line.front(), line.back());
    };
    const auto farthest = std::max_element(line.begin(), line.end(),
                                           [&](Complex a, Complex b) { return distance(a) < distance(b); });
    if (depth == 0 || distance(*farthest) <= tolerance)
        return;
    simplify({line.begin(), farthest + 1}, tolerance, depth - 1, kept);
    kept.push_back(*farthest);
    simplify({farthest, line.end()}, tolerance, depth - 1, kept);
}

Complex shortened(Complex point) {
    return readConstant(formulaText(tidied(point, 0.01), 3)).number();
}

} // namespace

Outline outlineOf(const Integral& integral) {
    std::vector<Complex> route = routeOf(integral, 0);
    if (route.size() < 2)
        return {{-1.0, 0}, {1.0, 0}, {0}};
    const std::vector<Piece>& pieces = integral.recipe().summands.front().pieces;
    const bool unbounded = !pieces.front().from || !pieces.back().to;
    Outline outline{endOf({route.rbegin(), route.rend()}, unbounded), endOf(route, unbounded), {}};

    const Region frame = plotDataOf(integral, 0, {}, 1, defaultCutoff).fit;
    const double inset = 0.12 * std::min(frame.width(), frame.height());
    std::erase_if(route, [&](Complex t) {
        return t.real() < frame.left + inset || t.real() > frame.right - inset ||
               t.imag() < frame.bottom + inset || t.imag() > frame.top - inset;
    });
    if (route.empty())
        return outline;
    if (outline.start.direction)
        outline.bends.push_back(route.front());
    simplify(route, 0.5 * inset, 3, outline.bends);
    if (outline.end.direction)
        outline.bends.push_back(route.back());
    return outline;
}

void usePath(Scene& scene) {
    scene = unfolded(scene);
    const Contour full = spelledOut(entryOf(scene), scene.contour);
    scene.contour.range.clear();
    if (full.kind == Contour::Kind::Path) {
        scene.contour.kind = full.kind;
        scene.contour.text = full.text;
        return;
    }
    Outline outline = outlineOf(*prepare(scene, full));
    std::transform(outline.bends.begin(), outline.bends.end(), outline.bends.begin(), shortened);
    if (outline.bends.empty() && outline.start.direction && outline.end.direction)
        outline.bends = {outline.start.point};
    Path path;
    // A ray leaves from its vertex, so that vertex goes onto the line that the contour approaches.
    const auto addEnd = [&](const ContourEnd& end, std::optional<Term>& ray, bool first) {
        if (!end.direction || outline.bends.empty()) {
            outline.bends.insert(first ? outline.bends.begin() : outline.bends.end(), end.point);
        } else {
            Complex& bend = first ? outline.bends.front() : outline.bends.back();
            bend = end.point + *end.direction * ((bend - end.point) * std::conj(*end.direction)).real();
        }
        if (end.direction)
            ray = Term(*end.direction);
    };
    addEnd(outline.start, path.start, true);
    addEnd(outline.end, path.end, false);
    for (const Complex bend : outline.bends)
        path.vertices.push_back(Path::Point::at(tidied(bend, 1e-12)));
    scene.contour.kind = Contour::Kind::Path;
    scene.contour.text = pathText(path);
}

void useFormula(Scene& scene) {
    scene = unfolded(scene);
    const CatalogueEntry entry = entryOf(scene);
    Contour full = spelledOut(entry, scene.contour);
    if (full.kind == Contour::Kind::Path)
        full = spelledOut(entry, {});
    scene.contour = {Contour::Kind::Formula, full.text, full.range, scene.contour.c};
}

} // namespace trapeze
