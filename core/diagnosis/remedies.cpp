#include "core/diagnosis/remedies.h"

#include "core/catalogue/contour_names.h"
#include "core/fitting/fitting.h"
#include "core/fitting/maps.h"
#include "core/posing/edits.h"
#include "core/posing/integrals.h"
#include "core/precise/wording.h"
#include "core/shaping/families.h"

#include <utility>

namespace trapeze {
namespace {

std::optional<ErrorSample> tryOut(const Measurements& measured, const Method& method,
                                  const Demands& demands) {
    const Effort quick{.draft = !demands.patient,
                       .stop = measured.effort.stop,
                       .thrifty = true,
                       .scale = measured.effort.scale};
    const ParsedProblem& problem = measured.scene().problem;
    const ParsedContour contour = readContour(problem, method.contour, method);
    const Integral integral = integralAlong(problem, contour, quick);
    if (!integral.whyNoSum().empty())
        return std::nullopt;
    const std::optional<Reference> reference =
        measured.study.reference ? measured.study.reference : selfReference(integral, 0, quick);
    if (!reference || roundOffFloor(integral, *reference) > demands.highestFloor)
        return std::nullopt;
    const ErrorCurve curve = errorCurve(integral, *reference, cutoffOf(method), 1, quick);
    const std::optional<ErrorSample> reached = curve.reachingFloor();
    const bool cured = reached && static_cast<double>(reached->points) <= demands.mostPoints &&
                       curve.floor <= Demands().highestFloor;
    // Without a reference, the callers offer what they find as another integral, which may pass what it
    // likes.
    return cured && !(measured.study.reference && passesSomething(problem, contour, quick)) ? reached
                                                                                            : std::nullopt;
}

} // namespace

Remedies operator+(Remedies first, const Remedies& second) {
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

Remedy withContour(std::string label, const ParsedScene& scene, Contour contour) {
    Remedy remedy{std::move(label), scene.method()};
    remedy.method.contour = std::move(contour);
    return remedy;
}

Restatement adopting(std::string label, const ParsedScene& scene, const Method& method) {
    Restatement restatement{std::move(label), {scene.typed.problem, method, scene.typed.view}};
    adoptContour(restatement.scene);
    return restatement;
}

Remedies automaticContour(const ParsedScene& scene) {
    const Contour automatic{Contour::Kind::Automatic};
    if (!hasSaddleContours(scene.typed.problem) || scene.method().contour.kind == automatic.kind)
        return {};
    return {withContour("Use the automatic contour", scene, automatic)};
}

Remedies backToDefault(const ParsedScene& scene) {
    const Problem& problem = scene.typed.problem;
    Remedies remedies;
    if (Contour contour = scene.method().contour; !std::exchange(contour.c, "").empty())
        remedies.push_back(withContour("Restore the default c", scene, contour));
    if (scene.method().contour != defaultContour(problem))
        remedies.push_back(withContour(hasCatalogueRoute(problem) ? "Use the paper's contour"
                                                                  : "Return to the route as posed",
                                       scene, defaultContour(problem)));
    return remedies;
}

Remedies otherConstants(const ParsedScene& scene) {
    constexpr std::size_t trials = 17; // a sixteenth of the slider apart, with its middle among them
    const Slider* slider = scene.slider("c");
    if (slider == nullptr || slider->parameter.role != Parameter::Role::ContourConstant)
        return {};
    Remedies remedies;
    for (const double share : evenly({0, 1}, trials)) {
        Contour contour = scene.method().contour;
        contour.c = slider->textAt(share);
        remedies.push_back(withContour("Set c = " + contour.c, scene, contour));
    }
    return remedies;
}

Remedies roundings(const ParsedScene& scene) {
    const double current = scene.method().contour.rounding;
    Remedies remedies;
    for (const double amount : {1.0, 0.6, 0.3, 0.1}) {
        Contour contour = scene.method().contour;
        contour.rounding = amount;
        if (amount > current && scene.slider("rounding") != nullptr)
            remedies.push_back(
                withContour(current > 0 ? "Round the corners more" : "Round the corners", scene, contour));
    }
    return remedies;
}

Remedies variations(const ParsedScene& scene, const std::string& label,
                    const std::function<std::vector<Curve>(const Curve&)>& vary) {
    const std::optional<Curve> curve = curveOf(scene.contour);
    if (!curve || scene.method().contour.kind == Contour::Kind::Automatic || scene.contour.spelled.fitted)
        return {};
    Remedies remedies;
    for (const Curve& varied : vary(*curve))
        remedies.push_back(withContour(label, scene, varied.toContour(editable(scene))));
    return remedies;
}

Remedies smoothContours(const Measurements& measured) {
    Remedies remedies;
    for (const ContourFamily& family : familiesAround(measured.scene().problem, measured.integral())) {
        for (const std::vector<double>& guess : family.guesses)
            remedies.push_back(withContour("Use a smooth contour with the same ends", measured.scene(),
                                           family.member(guess)));
    }
    return remedies;
}

Remedies mappedEnds(const ParsedScene& scene) {
    using symbols::u;
    const std::vector<Piece>& pieces = scene.contour.geometry.pieces;
    const bool hasEnd = pieces.front().from || pieces.back().to;
    return variations(
        scene, hasEnd ? "Send the ends to infinity, doubly exponentially" : "Shorten the tails with sinh",
        [](const Curve& curve) {
            const auto lower = curve.hasLowerEnd() ? std::optional(curve.lower) : std::nullopt;
            const auto upper = curve.hasUpperEnd() ? std::optional(curve.upper) : std::nullopt;
            const Expr steepness = lower || upper ? symbols::pi / numeral(2) : numeral(1);
            const auto table = [&](Map::Kind kind) {
                return doubleExponential(kind, lower, upper, u, steepness, numeral(1));
            };
            if (lower && upper)
                return std::vector{
                    curve.substituted(stretchedOver(*lower, *upper, table(Map::Kind::Symmetric)))};
            std::vector<Curve> mapped;
            for (const Map::Kind kind : mapsFor(lower.has_value(), upper.has_value()))
                mapped.push_back(curve.substituted(table(kind)));
            return mapped;
        });
}

std::optional<Remedy> lastResort(const Measurements& measured) {
    const ParsedScene& scene = measured.scene();
    const Contour automatic{Contour::Kind::Automatic};
    if (!measured.study.reference || scene.method().contour == automatic)
        return std::nullopt;
    const bool begun = scene.method().contour.kind == automatic.kind;
    Remedy remedy = withContour(begun ? "Take all the steps" : "Use the automatic contour", scene, automatic);
    if (!hasSaddleContours(scene.typed.problem))
        remedy.method.invH = exactText(fittedInvH);

    // Far from the origin, the rounding of t alone can keep the sums from the floor.
    return cureAmong(measured, Remedies{remedy} + withCarefulTerms({remedy}), {.patient = true});
}

Remedies withCarefulTerms(Remedies remedies) {
    for (Remedy& remedy : remedies)
        remedy.method.contour.careful = true;
    return remedies;
}

std::optional<Remedy> finerStep(const Measurements& measured) {
    constexpr double coarse = 1e-2; // short of the floor, the error must at least fall well below this
    std::optional<ErrorSample> enough = measured.curve.reachingFloor();
    if (!enough)
        enough = measured.curve.reaching(std::min(coarse, measured.currentError()) / 100);
    if (!enough)
        return std::nullopt;
    Remedy remedy{"", measured.method()};
    remedy.method.invH = formulaText(roundedUpToDigits(enough->invH, 2), 2);
    remedy.label = "Set 1/h = " + remedy.method.invH;
    return remedy;
}

std::optional<Remedy> cureAmong(const Measurements& measured, const Remedies& candidates,
                                const Demands& demands) {
    constexpr double clearGain = 0.9; // an earlier candidate is the plainer one, so a later must save a tenth
    constexpr double wholeFrom = 3;   // below this, the next whole 1/h would waste many points
    std::optional<Remedy> best;
    Demands remaining = demands;
    for (const Remedy& candidate : candidates) {
        measured.effort.check();
        std::optional<ErrorSample> reached;
        try {
            reached = tryOut(measured, candidate.method, remaining);
        } catch (const InputError&) { // such as a formula that has grown too long
            continue;
        }
        if (!reached)
            continue;
        best = candidate;
        // The cure should show at once, so h must be fine enough for the new contour.
        if (measured.study.current.invH < reached->invH)
            best->method.invH =
                formulaText(reached->invH < wholeFrom ? 1.1 * reached->invH : std::ceil(reached->invH), 3);
        if (!demands.fewestPoints)
            break;
        remaining.mostPoints = clearGain * static_cast<double>(reached->points);
    }
    return best;
}

} // namespace trapeze
