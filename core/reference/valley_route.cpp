#include "core/reference/valley_route.h"

#include "core/plane/singularities.h"
#include "core/plane/zeros.h"
#include "core/quadrature/breakpoints.h"

#include <algorithm>

namespace trapeze {
namespace {

/// A straight tail: from + r · direction, for r from 0 to ∞.
struct Ray {
    Complex from;
    Complex direction;

    Complex at(double r, double angle = 0) const { return from + r * direction * std::polar(1.0, angle); }
};

/// How far along the ray the last singularity lies abreast of it.
double pastSingularities(const Term& f, const Ray& ray) {
    double distance = 0;
    for (const double reach : {8.0, 128.0, 4096.0}) { // each search resolves about a thirtieth of its square
        for (const Singularity& found : findSingularities(f, {-reach, reach, -reach, reach}))
            distance = std::max(distance, ((found.at - ray.from) / ray.direction).real());
    }
    return distance;
}

/// By parts, the integral beyond a point is about f²/f′ there, so that must die away.
bool convergesAlong(const Term& f, const Ray& ray, double near, double far) {
    const Program remainder(f * f / derivative(f));
    return sizeRatio(remainder.at(ray.at(far)), remainder.at(ray.at(near))) < 0.5;
}

/// The widest turn to a direction where f is negligible, with no hill on the way.
std::optional<double> angleIntoValley(const Term& f, const Ray& ray) {
    constexpr double plainlyLower = 20; // bits
    constexpr int stepsOfArc = 16;      // finds the hills of exp(i tⁿ) up to n = 30 or so
    const Program function(f);
    const double near = std::max(3.0, std::abs(ray.from));
    // A phase such as cosh t is lost further out.
    const double far = near * (function.at(ray.at(300 * near)).isFinite() ? 300 : 6);
    if (!convergesAlong(f, ray, near, far))
        return std::nullopt;
    const double level = function.at(ray.at(far)).log2Abs();
    for (const double angle : {pi / 4, -pi / 4, pi / 8, -pi / 8, pi / 16, -pi / 16}) {
        bool descends = function.at(ray.at(far, angle)).log2Abs() < level - plainlyLower;
        for (int step = 1; step < stepsOfArc && descends; ++step)
            descends = function.at(ray.at(far, angle * step / stepsOfArc)).log2Abs() < level;
        if (descends)
            return angle;
    }
    return std::nullopt;
}

/// Ends `piece` on that side and returns the turned tail, if it has one that can be turned.
std::optional<Piece> turnTail(const Integral& integral, const Leg& leg, int side, Piece& piece) {
    const Term& f = integral.recipe().summands.front().f;
    const Term velocity = derivative(piece.t);
    std::optional<Term>& end = side > 0 ? piece.to : piece.from;
    if (end || !velocity.isConstant() || velocity.value().isZero())
        return std::nullopt;
    const double centre = std::clamp(0.0, leg.range.from, leg.range.to);
    const double speed = std::abs(velocity.number());
    const Complex direction = velocity.number() * (side / speed);
    const double u =
        centre +
        side * std::ceil((1 + pastSingularities(f, {leg.tAt.at(centre).toComplex(), direction})) / speed);
    const std::optional<double> angle = angleIntoValley(f, {leg.tAt.at(u).toComplex(), direction});
    if (!angle ||
        !findBreakpoints(integral, leg, side > 0 ? Interval{u, infinity} : Interval{-infinity, u}).empty())
        return std::nullopt;
    end = u;
    return Piece{compose(piece.t, u) + Term(direction * std::polar(1.0, *angle)) * Term::variable(), 0,
                 std::nullopt, 0, (side < 0) != piece.reversed};
}

} // namespace

std::optional<Recipe> withEndsInValleys(const Integral& integral) {
    Recipe recipe = integral.recipe();
    Summand& summand = recipe.summands.front();
    if (recipe.summands.size() > 1 || summand.mirrorWeighted || !isAnalytic(summand.f))
        return std::nullopt;
    const std::size_t legs = integral.legs().size();
    for (std::size_t k = 0; k < legs; ++k) {
        for (const int side : {-1, 1}) {
            if (const std::optional<Piece> tail =
                    turnTail(integral, integral.legs()[k], side, summand.pieces[k]))
                summand.pieces.push_back(*tail);
        }
    }
    if (summand.pieces.size() == legs)
        return std::nullopt;
    const Integral turned(recipe);
    const auto meetsCut = [&turned](const Leg& tail) {
        return !findBreakpoints(turned, tail, tail.range).empty();
    };
    const auto tails = turned.legs().begin() + static_cast<std::ptrdiff_t>(legs);
    return std::any_of(tails, turned.legs().end(), meetsCut) ? std::nullopt : std::optional(recipe);
}

} // namespace trapeze
