// Checks of the terms themselves: what lies beside them, how they cancel, how they fall, how fine they are.

#include "core/diagnosis/remedies.h"
#include "core/plane/saddles.h"
#include "core/precise/decimal.h"
#include "core/reference/finer_sum.h"

#include <algorithm>

namespace trapeze {
namespace {

using Code = Finding::Code;

/// ln(1/ε): the error exp(−2πd/h) reaches the floor at 1/h = 36/2πd.
constexpr double fullPrecision = 36;

Finding atPeak(const Measurements& measured, Code code) {
    const Leg& leg = measured.integral().mainLeg();
    return {.code = code,
            .t = leg.tAt.at(leg.survey.peakAt()).toComplex(),
            .u = leg.survey.peakAt() + leg.piece.origin};
}

/// The contour moved, as a whole, so that its peak lands on a saddle; or a loop scaled to pass through one.
Remedies throughSaddles(const Measurements& measured, Complex peak) {
    const Region& view = measured.study.plot.fit;
    const double reach = std::max(view.width(), 2 * std::abs(peak));
    std::vector<Complex> saddles =
        findSaddles(measured.integral().recipe().summands.front().f, {-reach, reach, -reach, reach});
    for (const Complex saddle : findSaddles(measured.integral().recipe().summands.front().f,
                                            {-8 * reach, 8 * reach, -8 * reach, 8 * reach}))
        saddles.push_back(saddle);
    std::sort(saddles.begin(), saddles.end(),
              [peak](Complex a, Complex b) { return std::abs(a - peak) < std::abs(b - peak); });
    std::vector<std::string> formulas;
    for (std::size_t k = 0; k < std::min<std::size_t>(saddles.size(), 4); ++k) {
        const Complex shift = saddles[k] - peak;
        formulas.push_back("t + " + formulaText({0, shift.imag()}, 4));
        formulas.push_back("t + " + formulaText(shift, 4));
        if (std::abs(peak) > 1e-9)
            formulas.push_back(formulaText(std::abs(saddles[k] / peak), 3) + " t");
    }
    return reshapings(measured.scene(), "Move the contour through the saddle", formulas);
}

/// The mean rate at which the phase of the large terms turns, per unit of u.
double phaseRate(const Leg& leg) {
    const Interval bulk = leg.survey.above(leg.survey.peak() - 6);
    const std::vector<Wide> values = leg.gAt(evenly(bulk, 4001));
    double turned = 0;
    for (std::size_t k = 1; k < values.size(); ++k) {
        const Complex change = values[k].mantissa * std::conj(values[k - 1].mantissa);
        turned += isFinite(change) ? std::abs(std::arg(change)) : 0;
    }
    return turned / bulk.length();
}

/// The full width of the highest peak at half its height.
double peakWidth(const Leg& leg) {
    double width = 0;
    for (const int side : {-1, 1}) {
        double distance = 1e-9 * std::max(1.0, leg.survey.above(leg.survey.peak() - 1).length());
        while (distance < 1e8 &&
               leg.gAt.at(leg.survey.peakAt() + side * distance).log2Abs() > leg.survey.peak() - 1)
            distance *= 1.2;
        width += distance;
    }
    return width;
}

} // namespace

Findings checkSingularities(const Measurements& measured) {
    // The paper's contours keep every singularity further away than this.
    constexpr double near = 0.3;
    std::optional<Strip::Limit> nearest;
    const Leg* beside = nullptr;
    for (const Leg& leg : measured.integral().legs()) {
        if (measured.integral().legs().size() > 12 && &leg != &measured.integral().mainLeg())
            continue;
        const Strip strip =
            &leg == &measured.integral().mainLeg() ? measured.strip : stripOf(measured.integral(), leg);
        if (!strip.limit || strip.limit->distance() >= (nearest ? nearest->distance() : near))
            continue;
        const double slack = strip.limit->distance();
        if (Interval{leg.range.from - slack, leg.range.to + slack}.contains(
                strip.limit->singularity.at.real())) {
            nearest = strip.limit;
            beside = &leg;
        }
    }
    if (!nearest)
        return {};
    const double distance = nearest->distance();
    const double needed = fullPrecision / (2 * pi * distance);
    const std::optional<ErrorSample> reached = measured.curve.reachingFloor();
    if (reached && (reached->invH < 0.4 * needed || reached->invH > 2.5 * needed))
        return {}; // something else sets the pace
    const double points = reached ? static_cast<double>(reached->points)
                                  : needed * widthOfTerms(measured.integral(), defaultCutoff);

    std::string description = nearest->description();
    description.front() = 'A';
    const double u = nearest->singularity.at.real();
    Finding finding{.code = Code::NearSingularity,
                    .problem = points > 200,
                    .headline =
                        description + " lies only d = " + prose(distance, 2) + " from the real u-axis.",
                    .detail = "The error falls as exp(−2πd/h) = exp(−" + prose(2 * pi * distance, 2) +
                              "/h), so full precision takes about " + prose(points, 2) + " points.",
                    .t = nearest->ofMap ? beside->tAt.at(u).toComplex() : nearest->t,
                    .u = u + beside->piece.origin,
                    .harm = std::min(measured.currentError(),
                                     1e3 * std::exp(-2 * pi * distance * measured.study.current.invH))};
    const Scene& scene = measured.scene();
    const std::string centre = std::abs(u) < 0.01 * distance ? "" : formulaText(u, 6) + " + ";
    const bool wholeLine = beside->range.from == -infinity && beside->range.to == infinity;
    const Remedies candidates = defaultContour(scene) + roundings(scene) + otherConstants(scene) +
                                reshapings(scene, "Move the contour away from it",
                                           {"t + i/2", "t - i/2", "t + i", "t - i", "2 t", "t/2"}) +
                                substitutions(scene, "Crowd the points beside it",
                                              {centre + formulaText(distance, 2) + " sinh u"}, !wholeLine);
    finding.remedy = cureAmong(measured, candidates,
                               {.mostPoints = points / 1.5,
                                .highestFloor = std::max(1e-13, 10 * measured.curve.floor),
                                .fewestPoints = true});
    return {finding};
}

Findings checkCancellation(const Measurements& measured) {
    // The paper's own tables lose up to two and a half digits.
    constexpr double tolerable = 1e3;
    const std::optional<Reference>& reference = measured.study.reference;
    if (!reference || reference->nearZero)
        return {};
    const double factor = cancellation(measured.integral(), *reference);
    if (factor < tolerable)
        return {};

    const Scene& scene = measured.scene();
    const int lost = static_cast<int>(std::lround(std::log10(factor)));
    const int available = scene.digits > 0 ? scene.digits : 16;
    Finding finding = atPeak(measured, Code::Cancellation);
    finding.problem = available - lost < 14;
    finding.harm = std::min(1e100, measured.curve.floor * std::pow(10.0, 16 - available));
    finding.headline = "Cancellation loses " +
                       (lost >= available ? "all" : std::to_string(lost) + " of the") + " " +
                       std::to_string(available) + " digits.";
    finding.detail =
        "The terms add up to " + prose(factor, 1) +
        " times the value in size, so their rounding errors count that much more. No h can mend that.";
    if (!finding.problem)
        return {finding};
    const Demands demands{.highestFloor =
                              0.9 * tolerable * epsilon * std::max(4.0, measured.integral().noise() / 4),
                          .fewestPoints = true};
    finding.remedy =
        cureAmong(measured, automaticContour(scene), {.highestFloor = measured.curve.floor / 10});
    if (!finding.remedy)
        finding.remedy = cureAmong(
            measured, defaultContour(scene) + otherConstants(scene) + throughSaddles(measured, *finding.t),
            demands);
    if (const int digits = (lost + 29) / 10 * 10; !finding.remedy && digits <= limits::digits) {
        finding.remedy = {"Sum with " + std::to_string(digits) + " digits", scene};
        finding.remedy->scene.digits = digits;
        // More digits only help if h is fine enough to use them.
        const double invH = std::ceil(measured.curve.plotLimit() * digits / 20);
        if (invH > measured.study.current.invH)
            finding.remedy->scene.invH = formulaText(invH, 3);
    }
    return {finding};
}

Findings checkTails(const Measurements& measured) {
    const Scene& scene = measured.scene();
    const Leg& leg = measured.integral().mainLeg();
    const std::optional<ErrorSample> reached = measured.curve.reachingFloor();
    const double width = widthOfTerms(measured.integral(), defaultCutoff);
    const Interval bulk = leg.survey.above(leg.survey.peak() - 10);
    // The paper's contours need no finer step, so any further points are not the fault of the tails.
    const double invH = std::min({reached ? reached->invH : infinity, 5.0, limits::meshPoints / (2 * width)});
    const Sum sum = trapezoidSum(measured.integral(), std::max(invH, 32 / width), {cutoffOf(scene)});
    if (!sum.exists())
        return {};

    Wide lost;
    for (std::size_t k = 0; k < sum.meshes.size(); ++k) {
        const Mesh& mesh = sum.meshes[k];
        const double mass = measured.integral().legs()[k].survey.massOutside(
            {mesh.at(mesh.first - 1), mesh.at(mesh.last + 1)});
        lost = std::isfinite(mass) ? lost + Wide::exp2(mass) : lost;
    }
    const double loss = reached ? 0 : measured.relative(lost);
    const double tolerable = std::max(10 * measured.curve.floor, 1e-15);
    const Interval kept = windowFor(leg, leg.survey.peak() + std::log2(cutoffOf(scene)), infinity);
    const double edge = kept.to - bulk.to >= bulk.from - kept.from ? bulk.to : bulk.from;
    Finding finding{.code = Code::SlowDecay,
                    .t = leg.tAt.at(edge).toComplex(),
                    .u = edge + leg.piece.origin,
                    .harm = std::min(loss, measured.currentError())};

    if (cutoffOf(scene) > defaultCutoff && sum.dropped == 0 && !reached &&
        measured.relative(sum.total / measured.integral().scale()) * cutoffOf(scene) > tolerable / 100) {
        finding.harm = std::min(measured.currentError(), std::max(loss, cutoffOf(scene)));
        finding.headline = "The cut-off at " + prose(cutoffOf(scene), 2) + " costs the accuracy.";
        finding.detail = "The terms that it drops add up to about " +
                         prose(std::max(loss, cutoffOf(scene) / invH), 1) +
                         " of the value, and to more as h shrinks.";
        finding.remedy = {"Restore the default cut-off", scene};
        finding.remedy->scene.cutoff.reset();
        return {finding};
    }
    // The paper's longest sum, on the tanh map, needs about 200 points for full precision.
    const bool tailIsLong =
        width > 2.5 * bulk.length() && sum.points > 400 && (!reached || reached->points > 400);
    if (loss <= tolerable && !tailIsLong)
        return {};
    finding.problem = loss > tolerable || sum.points > 1000;
    finding.headline =
        loss > tolerable ? "The terms fall too slowly to be summed to the end." : "The terms fall slowly.";
    finding.detail = loss > tolerable
                         ? "The sum is cut short after " + prose(static_cast<double>(sum.points), 2) +
                               " points, which costs a relative error of up to " + prose(loss, 1) + "."
                         : "They take a range of " + prose(width, 2) + " in u to die away, so " +
                               std::to_string(std::lround(100 * (1 - bulk.length() / width))) + " % of the " +
                               prose(static_cast<double>(sum.points), 2) +
                               " points lie where they are below a thousandth of the largest.";
    Remedies candidates =
        substitutions(scene, "Shorten the tails with sinh", {"sinh u", "sinh(sinh u)"}, true) +
        doubleExponential(measured);
    for (const NamedContour& named : entryOf(scene).contours) {
        if (named.kind == Contour::Kind::Named)
            continue;
        candidates.insert(candidates.begin(), {"Use the " + named.title + " contour", scene});
        candidates.front().scene.contour = {.text = named.id};
    }
    finding.remedy =
        cureAmong(measured, candidates,
                  {.mostPoints = std::min(400.0, static_cast<double>(sum.points) / 2), .fewestPoints = true});
    return {finding};
}

Findings checkResolution(const Measurements& measured) {
    const double error = measured.currentError();
    const Leg& leg = measured.integral().mainLeg();
    const bool finerHelps =
        measured.curve.samples.empty() || measured.curve.samples.back().error < error / 100;
    if (error < std::max(1e-2, 30 * measured.curve.floor) || !finerHelps || measured.curve.floor > 1e-2 ||
        !measured.study.sum.exists())
        return {};

    const double h = 1 / measured.study.current.invH;
    const double width = peakWidth(leg);
    const double wavelength = 2 * pi / phaseRate(leg);
    const bool missesWaves =
        wavelength < 2.5 * h && wavelength < 4 * leg.survey.above(leg.survey.peak() - 6).length();
    const bool singularPeak = std::any_of(
        measured.corrections.begin(), measured.corrections.end(), [&](const EndCorrection& correction) {
            return correction.isSingular() && std::abs(correction.sides.front().u - leg.survey.peakAt()) < h;
        });
    if (singularPeak || (!missesWaves && width > 1.5 * h))
        return {};

    Finding finding = atPeak(measured, Code::UnderResolved);
    finding.harm = 0.999 * error; // a cause that explains the whole error comes first
    finding.headline =
        missesWaves ? "At this h the mesh misses an oscillation." : "At this h the mesh misses a peak.";
    finding.detail = (missesWaves ? "g repeats about every " + prose(wavelength, 2)
                                  : "The peak is " + prose(width, 2) + " wide") +
                     " in u, and the step is " + prose(h, 2) + ".";
    std::optional<ErrorSample> enough = measured.curve.reachingFloor();
    if (!enough)
        enough = measured.curve.reaching(std::min(1e-4, error / 100));
    if (enough) {
        const std::string invH = formulaText(1.06 * enough->invH, 2); // rounded up
        finding.remedy = {"Set 1/h = " + invH, measured.scene()};
        finding.remedy->scene.invH = invH;
    }
    return {finding};
}

} // namespace trapeze
