#include "core/shaping/outline.h"

#include "core/posing/edits.h"
#include "core/posing/integrals.h"
#include "core/shaping/curve.h"
#include "core/study/plot_data.h"

#include <algorithm>

namespace trapeze {
namespace {

/// What is left of an end that is only approached, and of a direction or level that is measured far out.
constexpr double noiseOfLimit = 1e-12;
constexpr double noiseOfAsymptote = 1e-4;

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

/// `line` runs towards the end.
ContourEnd endOf(const std::vector<Complex>& line, bool mayBeInfinite) {
    constexpr double far = 1e5;          // beyond any bulk, yet a level still has eleven digits there
    constexpr double highestLevel = 100; // a higher one means that there is no asymptote, as for a parabola
    if (!mayBeInfinite || std::abs(line.back()) < 10 * far)
        return {std::nullopt, tidied(line.back(), mayBeInfinite ? noiseOfLimit : 4 * epsilon)};
    const auto nearest =
        std::find_if(line.rbegin(), line.rend(), [](Complex t) { return std::abs(t) < far; });
    const Complex out = nearest == line.rend() ? line.front() : *std::prev(nearest);
    const Complex heading = line.back() - out;
    const Complex direction = std::polar(1.0, tidied(std::arg(heading), noiseOfAsymptote));
    const Complex level = Complex(0, (out * std::conj(direction)).imag()) * direction;
    return {tidied(direction, noiseOfLimit),
            std::abs(level) < highestLevel ? tidied(level, noiseOfAsymptote) : 0.0};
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

/// A bend may lie anywhere, so it gets a short name.
Complex shortened(Complex point) {
    const Complex tidy = tidied(point, 0.01);
    return {roundedToDigits(tidy.real(), 3), roundedToDigits(tidy.imag(), 3)};
}

} // namespace

bool Outline::isClosed() const {
    constexpr double together = 1e-9; // of the contour's size; a period may be typed with a few digits short
    const double size = bends.empty() ? 1 : std::abs(bends.front() - start.point);
    return !start.direction && !end.direction && std::abs(start.point - end.point) <= together * size;
}

Outline outlineOf(const Integral& integral, std::size_t summand) {
    constexpr double insetShare = 0.12; // keeps the vertices clear of the plot's edge
    constexpr int halvings = 3;         // at most seven vertices, which can still be dragged one by one
    std::vector<Complex> line = polylineOf(integral, summand);
    if (line.size() < 2)
        return {{-1.0, 0}, {1.0, 0}, {0}};
    const std::vector<Piece>& pieces = integral.recipe().summands[summand].pieces;
    const bool unbounded = !pieces.front().from || !pieces.back().to;
    Outline outline{endOf({line.rbegin(), line.rend()}, unbounded), endOf(line, unbounded), {}};

    const Region frame = plotDataOf(integral, summand, {}, 1, defaultCutoff).fit;
    const double inset = insetShare * std::min(frame.width(), frame.height());
    std::erase_if(line, [&](Complex t) {
        return t.real() < frame.left + inset || t.real() > frame.right - inset ||
               t.imag() < frame.bottom + inset || t.imag() > frame.top - inset;
    });
    if (line.empty())
        return outline;
    if (outline.start.direction)
        outline.bends.push_back(line.front());
    simplify(line, 0.5 * inset, halvings, outline.bends);
    if (outline.end.direction)
        outline.bends.push_back(line.back());
    return outline;
}

Contour asPath(const ParsedScene& scene) {
    Contour contour = editable(scene);
    if (contour.kind == Contour::Kind::Path)
        return contour;
    Outline outline =
        outlineOf(unfittedIntegral(scene.problem, scene.contour), contour.saddleSum.value_or(0));
    std::vector<Complex>& bends = outline.bends;
    std::transform(bends.begin(), bends.end(), bends.begin(), shortened);
    if (bends.empty() && outline.start.direction && outline.end.direction)
        bends = {outline.start.point};
    // A ray leaves from its vertex, so that vertex goes onto the line that the contour approaches.
    const auto moveOntoRay = [](Complex& bend, const ContourEnd& end) {
        if (end.direction)
            bend = end.point + *end.direction * ((bend - end.point) * std::conj(*end.direction)).real();
    };
    if (!bends.empty()) {
        moveOntoRay(bends.front(), outline.start);
        moveOntoRay(bends.back(), outline.end);
    }
    Path path;
    const auto addEnd = [&](const ContourEnd& end, std::optional<Term>& ray) {
        if (end.direction)
            ray = Term(*end.direction);
        else
            path.vertices.emplace_back(Path::Point{writtenEnd(scene.problem, end.point), Term(end.point)});
    };
    addEnd(outline.start, path.start);
    for (const Complex bend : bends)
        path.vertices.emplace_back(Path::Point::at(tidied(bend, noiseOfLimit)));
    addEnd(outline.end, path.end);
    return retyped(contour, pathText(path));
}

} // namespace trapeze
