#include "core/diagnosis/departure.h"

#include "core/plane/guard.h"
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
    // A sum that is all rounding says nothing of the size of its reciprocal, but is plainly not the answer's.
    const bool reciprocal = study.integral->recipe().reading == Reading::Reciprocal;
    const double doubt = limit->uncertainty *
                         sizeRatio(limit->size, reciprocal ? limit->value.toWide() : reference.errorScale);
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

/// The reasons that can be seen by laying the contour beside the route. Some count only if the value is known
/// to be another, which `differs` says.
std::optional<Departure> byItsShape(const Study& study, const Integral& route, bool differs,
                                    const Effort& effort) {
    const std::size_t summand = study.plot.summand;
    Outline own = outlineOf(*study.integral, summand);
    const Outline proper = outlineOf(route, summand);
    own.start = asGoodAs(own.start, proper.start, study);
    own.end = asGoodAs(own.end, proper.end, study);
    if (std::optional<Departure> stray = byItsEnds(own, proper))
        return stray;
    const Summand& posed = route.recipe().summands[summand];
    const Passage passage = guard(posed.f, posed.pieces, study.scene.contour.geometry.pieces, effort);
    if (passage.kind == Passage::Kind::Cut)
        return Departure{Reason::CrossedCut, passage.at};
    if (passage.isBlocked())
        return Departure{.reason = Reason::PassedSingularity,
                         .at = passage.at,
                         .explanation = passage.poles.empty() ? "branch point" : "pole"};
    if (passage.kind == Passage::Kind::NotAnalytic && differs)
        return Departure{Reason::NotAnalytic};
    if (passage.kind != Passage::Kind::Apart || !differs)
        return std::nullopt;
    // The mark goes where that end leaves the picture.
    Polyline inView = study.trace.line;
    std::erase_if(inView, [&study](Complex t) { return !contains(study.plot.fit, t); });
    const auto distance = [&passage](Complex t) { return std::abs(t - *passage.at); };
    return Departure{Reason::OtherValley,
                     inView.empty() ? *passage.at
                                    : std::min(inView.front(), inView.back(), [&](Complex a, Complex b) {
                                          return distance(a) < distance(b);
                                      })};
}

Departure explained(const Study& study, const Integral& route, const Wide& limit, const Effort& effort) {
    constexpr double opposite = 1e-6; // of the answer; far above the error of either
    if (sizeRatio(limit + study.reference->rounded(), study.reference->errorScale) < opposite)
        return {Reason::Reversed};
    const std::optional<Departure> seen = byItsShape(study, route, true, effort);
    const bool outside = study.scene.problem.isOutsideDomain() && !study.scene.contour.saddleSums;
    return outside && (!seen || seen->reason > Reason::OutsideDomain) ? Departure{Reason::OutsideDomain}
                                                                      : seen.value_or(Departure());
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
                   ? byItsShape(study, route, false, effort)
                   : Departure{.reason = Reason::RouteHasNoSum, .explanation = route.whyNoSum()};
    Departure departure = explained(study, route, limit->toWide(), effort);
    departure.limit = limit;
    return departure;
}

} // namespace trapeze
