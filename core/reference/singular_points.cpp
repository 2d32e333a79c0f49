#include "core/reference/singular_points.h"

#include "core/plane/breakpoints.h"
#include "core/plane/singularities.h"
#include "core/precise/decimal.h"
#include "core/term/ball_program.h"

namespace trapeze {
namespace {

/// Ever closer to a peak from both sides, so that some panel is as narrow as it is.
std::vector<Ball> placesFor(const Breakpoint& point, double widest, long bits) {
    constexpr double grading = 4;
    std::vector<Ball> places = {point.place};
    for (double distance = point.width; distance > 0 && distance < grading * widest; distance *= grading)
        places.insert(places.end(), {point.place - Ball(Wide::from(distance), bits),
                                     point.place + Ball(Wide::from(distance), bits)});
    return places;
}

/// `shares` is the part of the range that is searched. A proof cannot overlook a point that the search has
/// missed, but an estimate can, and so it `mustBeAll`.
std::vector<Term> pointsBetween(const BallIntegrand& g, const Term& from, const Term& to, Interval shares,
                                BreakpointSearch search, bool mustBeAll) {
    const long bits = search.bits + Ball::guardBits;
    const double length = constantAsBall(to - from, bits).toWide().toComplex().real();
    search.widestPeak = length / 100; // the nodes of the first panels are about twice as far apart
    // Doubles cannot tell the points of a short range apart if it lies far from 0.
    const Term origin = length < 1e-3 * std::abs(from.number()) ? from : 0;
    const double start = origin.isExactly(0) ? from.number().real() : 0;
    const Breakpoints found =
        findBreakpoints(g.term(), origin + Term::variable(),
                        {start + shares.from * length, start + shares.to * length}, search);
    if (mustBeAll ? !found.areAll : found.points.size() >= search.most)
        throw NotKnown();
    std::vector<Ball> places;
    for (const Breakpoint& point : found.points)
        std::ranges::copy(placesFor(point, search.widestPeak, bits), std::back_inserter(places));
    std::ranges::sort(places, {}, [](const Ball& place) { return place.toWide().toComplex().real(); });
    std::vector<Term> points;
    for (Ball place : places) {
        place = constantAsBall(origin, bits) + place;
        const Ball blurred = place.widened(place.reach() * Wide::exp2(-static_cast<double>(search.bits)));
        const Ball inside = (blurred - constantAsBall(from, bits)) * (constantAsBall(to, bits) - blurred);
        // With fewer digits than are known, a zero at a short decimal comes out exactly.
        if (!inside.containsZero() && inside.toWide().mantissa.real() > 0)
            points.push_back(
                Term::decimal(scientificText(toDecimal(place, static_cast<int>(search.bits / 4)))));
    }
    return points;
}

} // namespace

SingularPoints findSingularPoints(BallIntegrand& g, const Term& from, const Term& to) {
    constexpr double besideEnd = 0x1p-12; // what lies closer to a singular end is left to the approach to it
    const Ball start = constantAsBall(from, g.bits());
    const Ball end = constantAsBall(to, g.bits());
    if (g.at(hull(start, end)).isFinite())
        return {};
    // An approach goes some hundred octaves deep, and must not notice that the point is off.
    const long locatedBits = 3 * g.campaign().goal + 160;
    const Wide blur = hull(start, end).reach() * Wide::exp2(-static_cast<double>(locatedBits));
    const auto isSingular = [&](const Term& point, long bits) {
        return !g.enclosure(bits)(constantAsBall(point, bits).widened(blur).real()).isFinite();
    };
    SingularPoints points{isSingular(from, g.bits()), isSingular(to, g.bits())};
    const long bits = 5 * locatedBits / 4;
    points.between =
        pointsBetween(g, from, to, {points.atFrom ? besideEnd : 0, points.atTo ? 1 - besideEnd : 1},
                      {{Breakpoint::Cause::Pole, Breakpoint::Cause::BranchPoint}, bits}, false);
    std::erase_if(points.between, [&](const Term& point) { return !isSingular(point, bits); });
    return points;
}

void refusePolesAhead(const BallIntegrand& g, double lastScale) {
    constexpr double beyond = 0x1p40;    // as far as the guard looks
    constexpr double integrable = -0.99; // a power that is read from two circles is no surer
    const BreakpointSearch search{.causes = {Breakpoint::Cause::Pole}, .most = 16};
    const Interval ahead{1, std::min(beyond * lastScale, 1e300)};
    for (const Breakpoint& point : findBreakpoints(g.term(), Term::variable(), ahead, search).points) {
        const std::optional<Singularity> found = examine(g.term(), point.locus, point.u, point.u);
        if (!found || found->at.imag() != 0 || !(found->power < integrable) ||
            (found->isOdd && g.campaign().principalValue))
            continue;
        if (found->kind != Singularity::Kind::Pole || found->order() == 0)
            throw NotKnown("The integrand is singular far along its tail.");
        Divergence divergence(Divergence::Kind::Power, found->power);
        divergence.placed = true;
        divergence.u = g.uAt(point.u);
        throw Divergence(divergence);
    }
}

std::vector<Term> panelEndsBetween(BallIntegrand& g, const Term& from, const Term& to) {
    BreakpointSearch search{.bits = 2 * g.bits(), .most = 1000, .work = 3e8 * g.campaign().effort};
    search.causes.push_back(Breakpoint::Cause::Peak);
    return pointsBetween(g, from, to, {0, 1}, search, true);
}

} // namespace trapeze
