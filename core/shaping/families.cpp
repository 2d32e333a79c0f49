// The guesses and steps here only start a search, which soon forgets them.

#include "core/shaping/families.h"

#include "core/posing/edits.h"
#include "core/posing/integrals.h"
#include "core/shaping/outline.h"
#include "core/study/plot_data.h"

#include <algorithm>

namespace trapeze {
namespace {

using Numbers = ContourFamily::Numbers;
using symbols::i;
using symbols::u;

/// Where the terms are large, in the t-plane.
struct Bulk {
    Complex centre;
    double size;
};

Bulk bulkOf(const Integral& integral) {
    constexpr double bulkBits = 10;  // terms above a thousandth of the peak
    constexpr double largest = 1e12; // a map has thrown some point far out, which says nothing of the scale
    const Leg& leg = integral.mainLeg();
    const Interval range = leg.survey.worthShowing(leg.survey.peak() - bulkBits);
    const double peak = integral.whyNoSum().empty() ? leg.survey.peakAt() : (range.from + range.to) / 2;
    const auto t = [&leg](double at) { return leg.tAt.at(at).toComplex(); };
    double size = 0;
    for (const double at : evenly(range, 9))
        size = std::max(size, std::abs(t(at) - t(peak)));
    return {t(peak), size > 0 && size < largest ? size : 1};
}

bool isEvenAbout(const Integral& integral, Complex point) {
    constexpr Complex step(0.137, 0.059); // any point that is special to no function
    constexpr double rounding = 1e-12;
    const Program f(integral.recipe().summands.front().f);
    return sizeRatio(f.at(point + step) - f.at(point - step), f.at(point + step)) < rounding;
}

/// Odd in u, so that a half-line sum keeps its exponential convergence.
ContourFamily fromSymmetricEnd(const Expr& origin, Complex start, const ContourEnd& end, double size) {
    const double level = ((end.point - start) / *end.direction).imag();
    ContourFamily family{[origin, direction = directionNumeral(*end.direction)](const Numbers& a) {
                             return origin + direction * (a[0] * u + a[1] * sinh(u) +
                                                          a[2] * i * tanh(a[3] * u) + a[4] * tanh(a[5] * u));
                         },
                         {},
                         {0.4 * size, 0.1 * size, 0.2, 0.4, 0.2 * size, 0.4},
                         {.lower = numeral(0)}};
    for (const double bend : {level, pi / 2, -pi / 2}) {
        for (const double scale : {1.0, 3.0}) {
            family.guesses.push_back({scale * size, 0, bend, scale * size / 2, 0, 1});
            family.guesses.push_back({0, scale * size / 2, bend, 1, 0, 1});
        }
    }
    return family;
}

/// The other finite ends are approached doubly exponentially.
ContourFamily fromPlainEnd(const Expr& origin, Complex start, const ContourEnd& end, const Bulk& bulk) {
    constexpr double sameLevel = 1e-9;
    const double level = ((end.point - start) / *end.direction).imag();
    const double scale = std::log(std::max(std::abs(bulk.centre - start), 0.2 * bulk.size));
    return {[origin, direction = directionNumeral(*end.direction),
             rise = pointNumeral({0, std::abs(level) < sameLevel ? 0 : level})](const Numbers& a) {
                const Expr w =
                    exp(a[0] + a[1] * u + a[2] * exp(-u) + a[3] * exp(u) + a[4] * i + a[5] * i * tanh(u));
                return origin + direction * (w + rise * tanh(w));
            },
            {{scale, 1, 0, 0, 0, 0},
             {scale, 1, -0.3, 0, 0, 0},
             {scale, 0.5, -0.1, 0, 0, 0},
             {scale, 0, -0.7, 0.7, 0, 0}},
            {0.5, 0.3, 0.1, 0.03, 0.2, 0.2}};
}

ContourFamily betweenFiniteEnds(const ParsedProblem& problem, const Outline& outline) {
    const Complex middle = (outline.start.point + outline.end.point) / 2.0;
    const Complex half = (outline.end.point - outline.start.point) / 2.0;
    // tanh(x + iy) runs along a circular arc of height tan y.
    const double bulge = outline.bends.empty()
                             ? 0
                             : std::atan(((outline.bends[outline.bends.size() / 2] - middle) / half).imag());
    return {[from = writtenEnd(problem, outline.start.point),
             to = writtenEnd(problem, outline.end.point)](const Numbers& a) {
                return stretchedOver(
                    from, to, tanh(a[0] * u + a[1] * sinh(u) + a[2] * tanh(a[3] * u) + a[4] + a[5] * i));
            },
            {{1, 0, 0, 1, 0, bulge},
             {0, pi / 2, 0, 1, 0, bulge},
             {0.5, 0.2, 0, 1, 0, bulge},
             {0.3, 0.1, 1, 1, 0, bulge}},
            {0.3, 0.1, 0.3, 0.4, 0.2, 0.1}};
}

/// Ellipses about the loop's centroid.
ContourFamily roundALoop(const Integral& integral) {
    const Polyline line = polylineOf(integral, 0);
    double area = 0;
    Complex centre;
    for (std::size_t k = 1; k < line.size(); ++k) {
        const double triangle = (std::conj(line[k - 1]) * line[k]).imag() / 2;
        area += triangle;
        centre += triangle * (line[k - 1] + line[k]) / 3.0;
    }
    centre = area == 0 ? line.front() : centre / area;
    const double radius = std::sqrt(std::abs(area) / pi);
    ContourFamily family{[](const Numbers& a) {
                             return a[0] + a[1] * i + a[2] * exp(i * u) + (a[3] + a[4] * i) * exp(-i * u);
                         },
                         {},
                         {0.2 * radius, 0.2 * radius, 0.3 * radius, 0.1 * radius, 0.1 * radius},
                         {.lower = numeral(0), .upper = numeral(2) * symbols::pi, .reversed = area < 0}};
    for (const double scale : {1.0, 0.3, 2.0})
        family.guesses.push_back({centre.real(), centre.imag(), scale * radius, 0, 0});
    return family;
}

ContourFamily betweenOppositeValleys(const Outline& outline, const Bulk& bulk) {
    const Complex direction = *outline.end.direction;
    const Complex centre = bulk.centre / direction;
    const double rise = ((outline.end.point - outline.start.point) / direction).imag() / 2;
    const double size = bulk.size;
    ContourFamily family{[along = directionNumeral(direction)](const Numbers& a) {
                             return along * (a[0] + a[1] * i + a[2] * u + a[3] * sinh(u) +
                                             a[4] * i * tanh(a[5] * u) + a[6] * i * sech(u) + a[7] * tanh(u));
                         },
                         {},
                         {0.1 * size, 0.1 * size, 0.3 * size, 0.1 * size, 0.2, 0.4, 0.2, 0.2 * size}};
    for (const double level :
         {centre.imag(), ((outline.start.point + outline.end.point) / direction).imag() / 2, 0.0}) {
        family.guesses.push_back({centre.real(), level, size, 0, rise, 1, 0, 0});
        family.guesses.push_back({centre.real(), level, 0, size / 3, rise, 1, 0, 0});
        family.guesses.push_back({centre.real(), level, 0, 1, rise, 1, 0, 0});
    }
    return family;
}

/// For an integrand that falls only as a power of t.
ContourFamily doublyExponential(const Outline& outline, const Bulk& bulk) {
    const Complex centre = bulk.centre / *outline.end.direction;
    return {[along = directionNumeral(*outline.end.direction)](const Numbers& a) {
                return along * (a[0] + a[1] * i + a[2] * sinh(a[3] * u + a[4] * sinh(u)));
            },
            {{centre.real(), centre.imag(), 1, 0, pi / 2},
             {centre.real(), centre.imag(), bulk.size / 30, 0.5, 0.5}},
            {0.2, 0.2, 0.3, 0.3, 0.3}};
}

/// A hyperbola, parabola or hairpin, opening along the mean of the two directions.
ContourFamily roundABend(const Integral& integral, const Outline& outline, const Bulk& bulk) {
    constexpr double parallelWithin = 1e-3; // radians
    constexpr double widestOpening = 10;    // as a slope; an upright end would need an infinite one
    const Complex sum = *outline.start.direction + *outline.end.direction;
    const Complex axis = std::abs(sum.real()) >= std::abs(sum.imag())
                             ? Complex(std::copysign(1, sum.real()))
                             : Complex(0, std::copysign(1, sum.imag()));
    const Polyline line = polylineOf(integral, 0);
    const Complex tip = *std::min_element(line.begin(), line.end(), [axis](Complex a, Complex b) {
        return (a / axis).real() < (b / axis).real();
    }) / axis;
    const Complex leaving = *outline.end.direction / axis;
    const bool parallel = std::abs(leaving.imag()) < parallelWithin;
    const double halfGap = parallel ? ((outline.end.point - outline.start.point) / axis).imag() / 2 : 0;
    const double opening = parallel ? 0 : leaving.imag() / std::max(leaving.real(), 1 / widestOpening);
    const double size = std::max(1.0, bulk.size / 4);
    const double sign = axis == -1.0 ? -1 : 1; // goes into the numbers, not in front of a bracket
    ContourFamily family{
        [along = directionNumeral(sign * axis)](const Numbers& a) {
            return along * (a[0] + a[1] * i + a[2] * cosh(u) + a[3] * i * u + a[4] * i * sinh(u) +
                            a[5] * i * tanh(a[6] * u) + a[7] * u);
        },
        {},
        {0.5 * size, 0.3 * size, 0.3 * size, 0.5 * size, 0.3 * size, 0.3 * size, 0.3, 0.3 * size}};
    for (const double scale : {1.0, size, 4 * size}) {
        for (const double standOff : {0.0, size}) {
            for (const double level : {tip.imag(), (bulk.centre / axis).imag()})
                family.guesses.push_back({sign * (tip.real() - standOff - scale), sign * level, sign * scale,
                                          0, sign * scale * opening, sign * halfGap, 1, 0});
        }
    }
    return family;
}

} // namespace

Curve ContourFamily::curve(const std::vector<double>& numbers) const {
    constexpr int digits = 4; // more would not save a point
    Numbers written;
    for (const double number : numbers)
        written.push_back(numeral(number, digits));
    return range.reshaped(formula(written));
}

std::vector<ContourFamily> familiesAround(const ParsedProblem& problem, const Integral& integral) {
    constexpr double roughlyOpposite = 0.5; // the sum of two unit vectors that are within 30° of that
    const Outline outline = outlineOf(integral);
    const Bulk bulk = bulkOf(integral);
    if (outline.start.direction && outline.end.direction) {
        if (std::abs(*outline.start.direction + *outline.end.direction) < roughlyOpposite)
            return {betweenOppositeValleys(outline, bulk), doublyExponential(outline, bulk)};
        return {roundABend(integral, outline, bulk)};
    }
    if (!outline.start.direction && !outline.end.direction)
        return {outline.isClosed() ? roundALoop(integral) : betweenFiniteEnds(problem, outline)};

    const bool inwards = outline.start.direction.has_value();
    const Complex finite = (inwards ? outline.end : outline.start).point;
    const ContourEnd& infinite = inwards ? outline.start : outline.end;
    const Expr origin = writtenEnd(problem, finite);
    ContourFamily family =
        isEvenAbout(integral, finite)
            ? fromSymmetricEnd(origin, finite, infinite, std::abs(bulk.centre - finite) / 2 + bulk.size / 2)
            : fromPlainEnd(origin, finite, infinite, bulk);
    family.range.reversed = inwards;
    return {family};
}

Contour asFormula(const ParsedScene& scene) {
    Contour own = editable(scene);
    if (own.kind == Contour::Kind::Formula)
        return own;
    if (const std::optional<Curve> straight = curveOf(scene.contour))
        return straight->toContour(own);
    if (own.saddleSum)
        return readContour(scene.problem, {Contour::Kind::Automatic}, scene.method()).spelled;
    if (const std::optional<Curve> route = curveOf(scene.problem.route))
        return route->toContour(own);
    const ContourFamily family =
        familiesAround(scene.problem, unfittedIntegral(scene.problem, scene.contour)).front();
    return family.member(family.guesses.front());
}

} // namespace trapeze
