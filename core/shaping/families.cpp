#include "core/shaping/families.h"

#include "core/precise/decimal.h"
#include "core/study/plot_data.h"
#include "core/text.h"

#include <algorithm>

namespace trapeze {
namespace {

const std::string wholeLine = "-inf, inf";

/// An end of the contour, to full precision: the value depends on it.
std::string exactly(Complex point) {
    const Path::Point spelled = Path::Point::at(point);
    return std::abs(spelled.value.number() - point) <= 2 * epsilon * std::abs(point) ? spelled.text
                                                                                     : formulaText(point, 17);
}

/// "origin + factor (body)", without needless parts.
std::string placed(Complex origin, Complex factor, const std::string& body) {
    const std::string text = factor == 1.0 ? body : "(" + exactly(factor) + ") (" + body + ")";
    return origin == 0.0 ? text : exactly(origin) + " + " + text;
}

/// Where the terms are large, in the t-plane.
struct Bulk {
    Complex centre;
    double size;
};

Bulk bulkOf(const Integral& integral) {
    const Leg& leg = integral.mainLeg();
    const Interval range = leg.survey.worthShowing(leg.survey.peak() - 10);
    const double peak = integral.whyNoSum().empty() ? leg.survey.peakAt() : (range.from + range.to) / 2;
    const auto t = [&leg](double u) { return leg.tAt.at(u).toComplex(); };
    double size = 0;
    for (const double u : evenly(range, 9))
        size = std::max(size, std::abs(t(u) - t(peak)));
    return {t(peak), size > 0 && size < 1e12 ? size : 1};
}

bool isEvenAbout(const Integral& integral, Complex point) {
    const Program f(integral.recipe().summands.front().f);
    const Complex step(0.137, 0.059);
    return sizeRatio(f.at(point + step) - f.at(point - step), f.at(point + step)) < 1e-12;
}

/// Odd in u, so that a half-line sum keeps its exponential convergence.
ContourFamily fromSymmetricEnd(Complex start, const ContourEnd& end, double size) {
    const double level = ((end.point - start) / *end.direction).imag();
    ContourFamily family{
        placed(start, *end.direction, "{0} u + {1} sinh u + {2} i tanh({3} u) + {4} tanh({5} u)"),
        "0, inf",
        {},
        {0.4 * size, 0.1 * size, 0.2, 0.4, 0.2 * size, 0.4}};
    for (const double bend : {level, pi / 2, -pi / 2}) {
        for (const double scale : {1.0, 3.0}) {
            family.guesses.push_back({scale * size, 0, bend, scale * size / 2, 0, 1});
            family.guesses.push_back({0, scale * size / 2, bend, 1, 0, 1});
        }
    }
    return family;
}

/// The other finite ends are approached doubly exponentially.
ContourFamily fromPlainEnd(Complex start, const ContourEnd& end, const Bulk& bulk) {
    const std::string w = "exp({0} + {1} u + {2} exp(-u) + {3} exp(u) + {4} i + {5} i tanh u)";
    const double level = ((end.point - start) / *end.direction).imag();
    const double scale = std::log(std::max(std::abs(bulk.centre - start), 0.2 * bulk.size));
    return {placed(start, *end.direction,
                   std::abs(level) < 1e-9 ? w : w + " + " + exactly({0, level}) + " * tanh(" + w + ")"),
            wholeLine,
            {{scale, 1, 0, 0, 0, 0},
             {scale, 1, -0.3, 0, 0, 0},
             {scale, 0.5, -0.1, 0, 0, 0},
             {scale, 0, -0.7, 0.7, 0, 0}},
            {0.5, 0.3, 0.1, 0.03, 0.2, 0.2}};
}

ContourFamily betweenFiniteEnds(const Outline& outline) {
    const Complex middle = (outline.start.point + outline.end.point) / 2.0;
    const Complex half = (outline.end.point - outline.start.point) / 2.0;
    // tanh(x + iy) runs along a circular arc of height tan y.
    const double bulge = outline.bends.empty()
                             ? 0
                             : std::atan(((outline.bends[outline.bends.size() / 2] - middle) / half).imag());
    return {placed(middle, half, "tanh({0} u + {1} sinh u + {2} tanh({3} u) + {4} + {5} i)"),
            wholeLine,
            {{1, 0, 0, 1, 0, bulge},
             {0, pi / 2, 0, 1, 0, bulge},
             {0.5, 0.2, 0, 1, 0, bulge},
             {0.3, 0.1, 1, 1, 0, bulge}},
            {0.3, 0.1, 0.3, 0.4, 0.2, 0.1}};
}

ContourFamily roundALoop(const Integral& integral) {
    const std::vector<Complex> route = routeOf(integral, 0);
    double area = 0;
    Complex centre;
    for (std::size_t k = 1; k < route.size(); ++k) {
        const double triangle = (std::conj(route[k - 1]) * route[k]).imag() / 2;
        area += triangle;
        centre += triangle * (route[k - 1] + route[k]) / 3.0;
    }
    centre = area == 0 ? route.front() : centre / area;
    const double radius = std::sqrt(std::abs(area) / pi);
    ContourFamily family{"{0} + {1} i + {2} exp(i u) + ({3} + {4} i) exp(-i u)",
                         area < 0 ? "2 pi, 0" : "0, 2 pi",
                         {},
                         {0.2 * radius, 0.2 * radius, 0.3 * radius, 0.1 * radius, 0.1 * radius}};
    for (const double scale : {1.0, 0.3, 2.0})
        family.guesses.push_back({centre.real(), centre.imag(), scale * radius, 0, 0});
    return family;
}

ContourFamily betweenOppositeValleys(const Outline& outline, const Bulk& bulk) {
    const Complex direction = *outline.end.direction;
    const Complex centre = bulk.centre / direction;
    const double rise = ((outline.end.point - outline.start.point) / direction).imag() / 2;
    const double size = bulk.size;
    ContourFamily family{
        placed(0, direction,
               "{0} + {1} i + {2} u + {3} sinh u + {4} i tanh({5} u) + {6} i sech u + {7} tanh u"),
        wholeLine,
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
    return {placed(0, *outline.end.direction, "{0} + {1} i + {2} sinh({3} u + {4} sinh u)"),
            wholeLine,
            {{centre.real(), centre.imag(), 1, 0, pi / 2},
             {centre.real(), centre.imag(), bulk.size / 30, 0.5, 0.5}},
            {0.2, 0.2, 0.3, 0.3, 0.3}};
}

/// A hyperbola, parabola or hairpin, opening along the mean of the two directions.
ContourFamily roundABend(const Integral& integral, const Outline& outline, const Bulk& bulk) {
    const Complex sum = *outline.start.direction + *outline.end.direction;
    const Complex axis = std::abs(sum.real()) >= std::abs(sum.imag())
                             ? Complex(std::copysign(1, sum.real()))
                             : Complex(0, std::copysign(1, sum.imag()));
    const std::vector<Complex> route = routeOf(integral, 0);
    const Complex tip = *std::min_element(route.begin(), route.end(), [axis](Complex a, Complex b) {
        return (a / axis).real() < (b / axis).real();
    }) / axis;
    const Complex leaving = *outline.end.direction / axis;
    const bool parallel = std::abs(leaving.imag()) < 1e-3;
    const double halfGap = parallel ? ((outline.end.point - outline.start.point) / axis).imag() / 2 : 0;
    const double opening = parallel ? 0 : leaving.imag() / std::max(leaving.real(), 0.1);
    const double size = std::max(1.0, bulk.size / 4);

    ContourFamily family{
        placed(0, axis == -1.0 ? 1 : axis,
               "{0} + {1} i + {2} cosh u + {3} i u + {4} i sinh u + {5} i tanh({6} u) + {7} u"),
        wholeLine,
        {},
        {0.5 * size, 0.3 * size, 0.3 * size, 0.5 * size, 0.3 * size, 0.3 * size, 0.3, 0.3 * size}};
    for (const double scale : {1.0, size, 4 * size}) {
        for (const double standOff : {0.0, size}) {
            for (const double level : {tip.imag(), (bulk.centre / axis).imag()})
                family.guesses.push_back(
                    {tip.real() - standOff - scale, level, scale, 0, scale * opening, halfGap, 1, 0});
        }
    }
    for (std::size_t k = 0; k < family.guesses.size() && axis == -1.0;
         ++k) { // the sign goes into the factors
        for (const std::size_t factor : {0U, 1U, 2U, 4U, 5U})
            family.guesses[k][factor] *= -1;
    }
    return family;
}

} // namespace

Contour ContourFamily::member(const std::vector<double>& numbers) const {
    std::string text = pattern;
    for (std::size_t k = 0; k < numbers.size(); ++k) {
        const std::string gap = "{" + std::to_string(k) + "}";
        for (std::size_t at = text.find(gap); numbers[k] == 0 && at != std::string::npos;
             at = text.find(gap)) {
            // The term ends at the next sign or closing bracket of its own depth.
            std::size_t end = at;
            for (int depth = 0; end < text.size() && (depth > 0 || (text[end] != '+' && text[end] != ')'));
                 ++end)
                depth += text[end] == '(' ? 1 : text[end] == ')' ? -1 : 0;
            if (end < text.size() && text[end] == '+')
                text.erase(at, end + 2 - at);
            else if (at >= 3 && text[at - 2] == '+')
                text.erase(at - 3, end + 3 - at);
            else
                break;
        }
        text = replaceAll(text, gap, formulaText(numbers[k], 4));
    }
    return {Contour::Kind::Formula, replaceAll(text, "+ -", "- "), range};
}

std::vector<ContourFamily> familiesAround(const Integral& integral) {
    const Outline outline = outlineOf(integral);
    const Bulk bulk = bulkOf(integral);
    if (outline.start.direction && outline.end.direction) {
        const bool straight = std::abs(*outline.start.direction + *outline.end.direction) < 0.5;
        if (straight)
            return {betweenOppositeValleys(outline, bulk), doublyExponential(outline, bulk)};
        return {roundABend(integral, outline, bulk)};
    }
    if (!outline.start.direction && !outline.end.direction) {
        const bool closed = std::abs(outline.start.point - outline.end.point) < 1e-9 * bulk.size;
        return {closed ? roundALoop(integral) : betweenFiniteEnds(outline)};
    }
    const bool inwards = outline.start.direction.has_value();
    const Complex finite = (inwards ? outline.end : outline.start).point;
    const ContourEnd& infinite = inwards ? outline.start : outline.end;
    ContourFamily family =
        isEvenAbout(integral, finite)
            ? fromSymmetricEnd(finite, infinite, std::abs(bulk.centre - finite) / 2 + bulk.size / 2)
            : fromPlainEnd(finite, infinite, bulk);
    if (inwards)
        family.range = family.range == wholeLine ? "inf, -inf" : "inf, 0";
    return {family};
}

} // namespace trapeze
