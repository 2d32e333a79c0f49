#include "core/diagnosis/departure.h"

#include "core/plane/branch_cuts.h"
#include "core/plane/winding.h"
#include "core/plane/zeros.h"
#include "core/posing/integrals.h"
#include "core/reference/finer_sum.h"

#include <algorithm>

namespace trapeze {
namespace {

using Reason = Departure::Reason;

/// A difference of this many uncertainties is no accident.
constexpr double significant = 100;

/// A difference too small for doubles shows as many-digit errors that have stopped falling.
std::optional<Ball> limitInManyDigits(const Study& study) {
    constexpr double level = 1e-3; // a true error changes by far more between any two steps
    const std::vector<ErrorSample>& samples = study.manyDigitErrors.samples;
    if (samples.size() < 3 || study.scene.method().cutoff ||
        samples.back().error < significant * study.manyDigitErrors.floor)
        return std::nullopt;
    const bool levelsOff = std::all_of(samples.end() - 3, samples.end(), [&](const ErrorSample& sample) {
        return std::abs(sample.error / samples.back().error - 1) < level;
    });
    const Row& finest = *std::max_element(study.rows.begin(), study.rows.end(),
                                          [](const Row& a, const Row& b) { return a.invH < b.invH; });
    return levelsOff ? (study.current.invH > finest.invH ? study.current : finest).value : std::nullopt;
}

/// What the sums converge to, if that is plainly not the answer.
std::optional<Ball> otherLimit(const Study& study, const ErrorCurve& curve, const Evaluation* alongContour,
                               const Effort& effort) {
    const Reference& reference = *study.reference;
    if (curve.reachingFloor())
        return limitInManyDigits(study);
    if (alongContour != nullptr && alongContour->value &&
        study.integral->recipe().reading != Reading::Reciprocal) {
        const Ball& limit = *alongContour->value;
        const double doubt =
            sizeRatio(limit.radius(), reference.errorScale) + reference.uncertainty + curve.floor / 10;
        return reference.errorOf(limit.midpoint()) > significant * doubt
                   ? std::optional(limit.containsZero() ? Ball() : limit.midpoint())
                   : std::nullopt;
    }
    const std::optional<FinerSum> limit = finerSum(*study.integral, effort.asDraft());
    if (!limit)
        return std::nullopt;
    const double doubt = limit->uncertainty * sizeRatio(limit->size, reference.errorScale);
    return reference.errorOf(limit->value) > significant * std::max(doubt, reference.uncertainty)
               ? std::optional(limit->value)
               : std::nullopt;
}

/// log₂|f| at the largest term.
double peakLevelOf(const Study& study) {
    return levelAtPeak(*study.integral).value_or(study.plot.landscapeLevel);
}

/// An end deep in a valley is as good as one at infinity, as those of Talbot's contour are.
ContourEnd asGoodAs(const ContourEnd& end, const ContourEnd& proper, const Study& study) {
    constexpr double negligibleBits = 70; // below the usual cut-off
    const Program f(study.integral->recipe().summands[study.plot.summand].f);
    return proper.direction && f.at(end.point).log2Abs() < peakLevelOf(study) - negligibleBits ? proper : end;
}

bool strays(const ContourEnd& end, const ContourEnd& proper) {
    constexpr double together = 1e-12; // as well as an end that is only approached can be located
    return end.direction || proper.direction
               ? end.direction.has_value() != proper.direction.has_value()
               : std::abs(end.point - proper.point) > together * (1 + std::abs(proper.point));
}

std::optional<Departure> byItsEnds(const Outline& own, const Outline& proper) {
    const auto stray = [](Reason reason, const ContourEnd& end, const ContourEnd& should) {
        return Departure{reason, end.direction ? should.point : end.point, end, should};
    };
    if (proper.isClosed())
        return own.isClosed() ? std::nullopt : std::optional(stray(Reason::DoesNotClose, own.end, own.start));
    if (strays(own.start, proper.start))
        return stray(Reason::StartsElsewhere, own.start, proper.start);
    if (strays(own.end, proper.end))
        return stray(Reason::EndsElsewhere, own.end, proper.end);
    return std::nullopt;
}

Region regionOfBoth(const Study& study, const Integral& route) {
    const Region own = study.plot.fit;
    const Region other = plotDataOf(route, study.plot.summand, {}, 1, defaultCutoff).fit;
    return {std::min(own.left, other.left), std::max(own.right, other.right),
            std::min(own.bottom, other.bottom), std::max(own.top, other.top)};
}

/// The reasons that can be seen by laying the contour beside the route.
std::optional<Departure> byItsShape(const Study& study, const Integral& route) {
    const std::size_t summand = study.plot.summand;
    Outline own = outlineOf(*study.integral, summand);
    const Outline proper = outlineOf(route, summand);
    own.start = asGoodAs(own.start, proper.start, study);
    own.end = asGoodAs(own.end, proper.end, study);
    if (std::optional<Departure> stray = byItsEnds(own, proper))
        return stray;
    const Term& f = route.recipe().summands[summand].f;
    const Polyline posed = polylineOf(route, summand);
    if (const std::optional<Complex> cut = cutCrossedBy(study.trace.line, f); cut && !cutCrossedBy(posed, f))
        return Departure{Reason::CrossedCut, cut};
    const std::optional<Singularity> passed =
        singularityBetween(f, study.trace.line, posed, regionOfBoth(study, route));
    return passed ? std::optional(Departure{
                        .reason = Reason::PassedSingularity, .at = passed->at, .explanation = passed->noun()})
                  : std::nullopt;
}

/// A point of an infinite end that a hill separates from the same end of the route.
std::optional<Complex> endInOtherValley(const Study& study, const Integral& route) {
    constexpr std::size_t samples = 64;
    constexpr double nearlyAsHigh = 3; // bits below f at the largest term
    const double hillLevel = peakLevelOf(study) - nearlyAsHigh;
    const Region both = regionOfBoth(study, route);
    const double far = 2 * std::max({-both.left, both.right, -both.bottom, both.top});
    const Program f(route.recipe().summands[study.plot.summand].f);
    Polyline own = study.trace.line;
    Polyline posed = polylineOf(route, study.plot.summand);
    for (int end = 0; end < 2; ++end) {
        const auto isNear = [far](Complex t) { return std::abs(t) < far; };
        const auto from = std::find_if(own.begin(), own.end(), isNear);
        const auto to = std::find_if(posed.begin(), posed.end(), isNear);
        const bool bothInfinite =
            from != own.begin() && from != own.end() && to != posed.begin() && to != posed.end();
        for (const double share : bothInfinite ? evenly({0, 1}, samples) : std::vector<double>()) {
            if (f.at(*from + share * (*to - *from)).log2Abs() > hillLevel)
                return *std::find_if(from, std::prev(own.end()),
                                     [&](Complex t) { return contains(study.plot.fit, t); });
        }
        std::reverse(own.begin(), own.end());
        std::reverse(posed.begin(), posed.end());
    }
    return std::nullopt;
}

Departure explained(const Study& study, const Integral& route, const Wide& limit) {
    constexpr double opposite = 1e-6; // of the answer; far above the error of either
    if (sizeRatio(limit + study.reference->rounded(), study.reference->errorScale) < opposite)
        return {Reason::Reversed};
    if (const std::optional<Departure> seen = byItsShape(study, route))
        return *seen;
    if (study.scene.problem.isOutsideDomain() && !study.scene.contour.saddleSums)
        return {Reason::OutsideDomain};
    if (!isAnalytic(study.scene.problem.f))
        return {Reason::NotAnalytic};
    if (const std::optional<Complex> end = endInOtherValley(study, route))
        return {Reason::OtherValley, end};
    return {};
}

} // namespace

std::optional<Departure> findDeparture(const Study& study, const ErrorCurve& curve,
                                       const Evaluation* alongContour, const Effort& effort) {
    const ParsedScene& scene = study.scene;
    const bool keepsToRoute = scene.contour.isRoute ||
                              (scene.method().contour.kind == Contour::Kind::Automatic && !study.reference);
    if (keepsToRoute && !scene.problem.catalogued)
        return std::nullopt;
    const std::optional<Ball> limit =
        study.reference ? otherLimit(study, curve, alongContour, effort) : std::nullopt;
    if (study.reference && !limit)
        return std::nullopt;

    const Method sameSum{.digits = scene.method().digits, .shownSum = study.plot.summand};
    const Integral route =
        unfittedIntegral(scene.problem, scene.contour.saddleSums
                                            ? readContour(scene.problem, {Contour::Kind::Automatic}, sameSum)
                                            : scene.problem.route);
    if (!limit)
        return route.whyNoSum().empty()
                   ? byItsShape(study, route)
                   : Departure{.reason = Reason::RouteHasNoSum, .explanation = route.whyNoSum()};
    Departure departure = explained(study, route, limit->toWide());
    departure.limit = limit;
    return departure;
}

} // namespace trapeze
