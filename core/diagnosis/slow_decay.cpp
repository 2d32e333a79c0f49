// slow-decay: the tails take many points, or are cut short.

#include "core/catalogue/contour_names.h"
#include "core/diagnosis/checks.h"
#include "core/diagnosis/remedies.h"
#include "core/precise/wording.h"

#include <numeric>

namespace trapeze {
namespace {

/// Twice what the paper's longest sum, on the tanh map, needs for full precision; and what no one would put
/// up with.
constexpr std::size_t longSum = 400;
constexpr std::size_t tooLongSum = 1000;

struct Tails {
    Sum sum; ///< at a step that a good contour would need
    double invH = 0;
    double width = 0; ///< in u, down to the default cut-off
    Interval bulk;    ///< down to a thousandth of the peak
    double loss = 0;  ///< the relative error from what the sum leaves out
};

std::optional<Tails> measureTails(const Measurements& measured) {
    constexpr double finestOrdinary =
        5; // the paper's contours need no finer step, so further points are not the tails' fault
    constexpr double fewestPoints = 32;
    constexpr double bulkBits = 10;
    const Integral& integral = measured.integral();
    const Survey& survey = integral.mainLeg().survey;
    const std::optional<ErrorSample> reached = measured.curve.reachingFloor();
    Tails tails{.width = widthOfTerms(integral, defaultCutoff),
                .bulk = survey.above(survey.peak() - bulkBits)};
    tails.invH = std::min(
        {reached ? reached->invH : infinity, finestOrdinary, limits::meshPoints / (2 * tails.width)});
    tails.sum = trapezoidSum(integral, std::max(tails.invH, fewestPoints / tails.width),
                             {cutoffOf(measured.method())});
    if (!tails.sum.exists())
        return std::nullopt;
    Wide lost;
    for (std::size_t k = 0; k < tails.sum.meshes.size() && !reached; ++k) {
        const Mesh& mesh = tails.sum.meshes[k];
        const double mass =
            integral.legs()[k].survey.massOutside({mesh.at(mesh.first - 1), mesh.at(mesh.last + 1)});
        lost = std::isfinite(mass) ? lost + Wide::exp2(mass) : lost;
    }
    tails.loss = reached ? 0 : measured.relative(lost);
    return tails;
}

/// A loss below this is hidden by round-off.
double tolerableLoss(const Measurements& measured) {
    return std::max(10 * measured.curve.floor, 1e-15);
}

/// Placed where the longer tail begins.
Finding atLongerTail(const Measurements& measured, const Tails& tails) {
    const Leg& leg = measured.integral().mainLeg();
    const Interval kept =
        windowFor(leg, leg.survey.peak() + std::log2(cutoffOf(measured.method())), infinity);
    const double edge =
        kept.to - tails.bulk.to >= tails.bulk.from - kept.from ? tails.bulk.to : tails.bulk.from;
    return {.code = Finding::Code::SlowDecay,
            .t = leg.tAt.at(edge).toComplex(),
            .u = edge + leg.piece.origin,
            .harm = std::min(tails.loss, measured.currentError())};
}

bool cutoffIsToBlame(const Measurements& measured, const Tails& tails) {
    constexpr double mostDropped = 100; // times the cut-off: what the terms below it may add up to
    const double cutoff = cutoffOf(measured.method());
    return cutoff > defaultCutoff && tails.sum.dropped == 0 && !measured.curve.reachingFloor() &&
           measured.relative(tails.sum.total / measured.integral().scale()) * cutoff * mostDropped >
               tolerableLoss(measured);
}

Finding ofCutoff(const Measurements& measured, const Tails& tails) {
    const double cutoff = cutoffOf(measured.method());
    Finding finding = atLongerTail(measured, tails);
    finding.harm = std::min(measured.currentError(), std::max(tails.loss, cutoff));
    finding.headline = "The cut-off at " + prose(cutoff, 2) + " costs the accuracy.";
    finding.detail = "The terms that it drops add up to about " +
                     prose(std::max(tails.loss, cutoff / tails.invH), 1) +
                     " of the value, and to more as h shrinks.";
    finding.remedy = {"Restore the default cut-off", measured.method()};
    finding.remedy->method.cutoff.reset();
    return finding;
}

Remedies shorterTails(const ParsedScene& scene) {
    Remedies named;
    for (const ContourChoice& choice : contourChoices(scene.typed.problem)) {
        if (choice.contour.kind == Contour::Kind::Named)
            named.insert(named.begin(),
                         withContour("Use the " + choice.title + " contour", scene, choice.contour));
    }
    const auto bySinh = [](const Curve& curve) {
        return std::vector{curve.reshaped(curve.substituted(sinh(symbols::u)).t),
                           curve.reshaped(curve.substituted(sinh(sinh(symbols::u))).t)};
    };
    return named + variations(scene, "Shorten the tails with sinh", bySinh) + mappedEnds(scene);
}

Finding ofEndlessWaves(const Measurements& measured) {
    const Leg& leg = measured.integral().mainLeg();
    const Interval focus = measured.study.plot.focus;
    // Some way out along the tail, but still in the picture.
    const double u =
        std::clamp(std::midpoint(leg.survey.peakAt(),
                                 (std::isinf(leg.range.to) ? focus.to : focus.from) - leg.piece.origin),
                   leg.range.from, leg.range.to);
    Finding finding{
        .code = Finding::Code::SlowDecay, .t = leg.tAt.at(u).toComplex(), .u = u + leg.piece.origin};
    finding.harm = 1;
    finding.headline = "The terms oscillate, and do not die away in time.";
    finding.detail = "The integral exists only because the waves cancel. No sum can follow them to the end.";
    return finding;
}

Finding ofLongTails(const Measurements& measured, const Tails& tails) {
    const bool cutShort = tails.loss > tolerableLoss(measured);
    const auto points = static_cast<double>(tails.sum.points);
    Finding finding = atLongerTail(measured, tails);
    finding.problem = cutShort || tails.sum.points > tooLongSum;
    finding.headline =
        cutShort ? "The terms fall too slowly to be summed to the end." : "The terms fall slowly.";
    finding.detail = cutShort
                         ? "The sum is cut short, which costs a relative error of up to " +
                               prose(std::min(tails.loss, measured.currentError()), 1) + "."
                         : "They take a range of " + prose(tails.width, 2) + " in u to die away, so " +
                               std::to_string(std::lround(100 * (1 - tails.bulk.length() / tails.width))) +
                               " % of the points lie where they are below a thousandth of the largest.";
    finding.remedy = cureAmong(measured, shorterTails(measured.scene()),
                               {.mostPoints = std::min<double>(longSum, points / 2), .fewestPoints = true});
    return finding;
}

} // namespace

Findings checkSlowDecay(const Measurements& measured) {
    constexpr double gaussianRatio = 2.5; // of width to bulk: tails no longer than a Gaussian's are not slow
    if (measured.hasEndlessTail())
        return {ofEndlessWaves(measured)};
    if (measured.study.sum.outcome == Sum::Outcome::TooManyPoints && measured.curve.samples.empty() &&
        measured.study.reference)
        return {{.code = Finding::Code::SlowDecay,
                 .headline = "The terms spread over too long a range for an even mesh.",
                 .detail = measured.study.sum.failure,
                 .harm = infinity}};
    const std::optional<Tails> tails = measureTails(measured);
    if (!tails)
        return {};
    if (cutoffIsToBlame(measured, *tails))
        return {ofCutoff(measured, *tails)};
    const std::optional<ErrorSample> reached = measured.curve.reachingFloor();
    const bool isLong = tails->width > gaussianRatio * tails->bulk.length() && tails->sum.points > longSum &&
                        (!reached || reached->points > longSum);
    return isLong || tails->loss > tolerableLoss(measured) ? Findings{ofLongTails(measured, *tails)}
                                                           : Findings();
}

} // namespace trapeze
