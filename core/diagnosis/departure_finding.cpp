#include "core/diagnosis/departure_finding.h"

#include "core/diagnosis/remedies.h"
#include "core/precise/wording.h"

namespace trapeze {
namespace {

std::string endProse(const ContourEnd& end, const std::string& variable) {
    if (!end.direction)
        return variable + " = " + pointProse(end.point);
    return *end.direction == 1.0 ? "∞" : *end.direction == -1.0 ? "−∞" : "infinity";
}

std::string headlineOf(const Departure& departure, const ParsedProblem& problem) {
    using Why = Departure::Reason;
    const auto instead = [&] {
        const std::string stray = endProse(departure.strayEnd, problem.symbol());
        const std::string proper = endProse(departure.properEnd, problem.symbol());
        return stray == proper ? "just beside " + proper + ", by " +
                                     prose(departure.strayEnd.point - departure.properEnd.point, 1) + "."
                               : "at " + stray + ", but the integral at " + proper + ".";
    };
    switch (departure.reason) {
    case Why::StartsElsewhere:
        return "The contour starts " + instead();
    case Why::EndsElsewhere:
        return "The contour ends " + instead();
    case Why::DoesNotClose:
        return "The contour does not close, as the integral's route does.";
    case Why::Reversed:
        return "The contour runs the other way.";
    case Why::CrossedCut:
        return "The contour crosses a cut at " + problem.symbol() + " = " + pointProse(*departure.at) + ".";
    case Why::PassedSingularity:
        return "The contour has passed the " + departure.explanation + " at " + problem.symbol() + " = " +
               pointProse(*departure.at) + ".";
    case Why::OutsideDomain:
        return problem.entry->domain.sentence;
    case Why::NotAnalytic:
        return "The integrand is not analytic, so the contour may not leave the route.";
    case Why::OtherValley:
        return "The contour ends in another valley than the integral's route.";
    case Why::RouteHasNoSum:
        return "The integral as posed has no sum, so this contour answers another question.";
    case Why::Unknown:
        break;
    }
    return "The contour is not equivalent to the integral's route.";
}

std::string detailOf(const Departure& departure, const Study& study) {
    constexpr int valueDigits = 6;
    if (departure.reason == Departure::Reason::RouteHasNoSum)
        return "Along the route: " + departure.explanation;
    if (!departure.limit)
        return "Its sums may converge to another value than the integral's, which is not known.";
    const Wide difference = (*departure.limit - study.reference->value()).toWide();
    const Wide limit = departure.limit->toWide();
    const Wide scale = limit.abs() + study.reference->errorScale;
    const Wide answer = study.residues && study.residues->closed ? study.reference->rounded() : Wide();
    const bool byResidues =
        study.residues && sizeRatio(study.residues->total - answer - difference, difference) < 1e-6;
    return "Its sums converge to " + prose(withoutNoise(limit, scale * 1e-12), valueDigits) +
           ", which differs from the answer by " +
           prose(withoutNoise(difference, difference * 1e-6), valueDigits) +
           (byResidues ? ", or ±2πi times the residue passed." : ", however small h becomes.");
}

} // namespace

Finding findingOfDeparture(const Measurements& measured, Finding::Code code) {
    const Departure& departure = measured.departure.value();
    const ParsedScene& scene = measured.scene();
    Finding finding{.code = code,
                    .headline = headlineOf(departure, scene.problem),
                    .detail = detailOf(departure, measured.study),
                    .t = departure.at,
                    .harm = infinity};
    if (measured.study.reference)
        finding.remedy =
            cureAmong(measured, backToDefault(scene) + automaticContour(scene) + otherConstants(scene));
    // The route may crawl, but it is right by definition.
    if (!finding.remedy && !scene.problem.catalogued && departure.reason != Departure::Reason::RouteHasNoSum)
        finding.remedy = backToDefault(scene).back();
    if (!scene.contour.saddleSums && !scene.contour.isRoute && !scene.contour.followsStep &&
        scene.method().contour.kind != Contour::Kind::Automatic)
        finding.restatements = {adopting("Integrate along this contour instead", scene, scene.method())};
    return finding;
}

} // namespace trapeze
