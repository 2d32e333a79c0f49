#include "core/study/study.h"

#include "core/study/many_digits.h"

#include <algorithm>

namespace trapeze {
namespace {

/// Outside the domain, its rule explains more than the behaviour of the terms does.
std::string troubleWith(const Scene& scene, const Integral& integral) {
    const CatalogueEntry entry = entryOf(scene);
    const bool outside = entry.domain.contains != nullptr &&
                         !entry.domain.contains(integral.parameter("nu"), integral.parameter("z"));
    if (outside && (!integral.whyNoSum().empty() || entry.reading == Reading::Reciprocal))
        return entry.domain.sentence + (integral.whyNoSum().empty() ? "" : " " + integral.whyNoSum());
    return integral.whyNoSum();
}

Row rowOf(const Sum& sum, double invH, const Study& study, const Effort& effort) {
    Row row{.invH = invH, .points = sum.points, .failure = sum.failure};
    row.pending = effort.draft && sum.outcome == Sum::Outcome::TooManyPoints;
    if (sum.exists())
        row.value = Ball(sum.value, 64);
    if (sum.exists() && study.reference)
        row.error = study.reference->errorOf(sum.value);
    return row;
}

std::size_t shownSum(const Scene& scene, const Integral& integral) {
    return std::min(scene.shownSum, integral.recipe().summands.size() - 1);
}

Trace traceOf(const Contour& contour, const Integral& integral, const Study& study, double reach,
              const Effort& effort) {
    Trace trace{.label = labelOf(entryOf(study.scene), contour),
                .route = routeOf(integral, shownSum(study.scene, integral)),
                .failure = troubleWith(study.scene, integral)};
    if (integral.recipe().summands.size() > 1)
        trace.otherRoute = routeOf(integral, 1 - shownSum(study.scene, integral));
    if (!trace.failure.empty())
        return trace;
    const std::optional<Reference> reference = study.reference || &integral == study.integral.get()
                                                   ? study.reference
                                                   : findReference(study.scene, integral, effort);
    if (reference)
        trace.errors = errorCurve(integral, *reference, cutoffOf(study.scene), reach, effort);
    else
        trace.failure = "No finer sum settles on a value, so errors cannot be measured.";
    return trace;
}

Trace traceOfPin(const Contour& pin, const Study& study, const Effort& effort) {
    try {
        const std::vector<ErrorSample>& samples = study.trace.errors.samples;
        return traceOf(pin, *prepare(study.scene, pin), study,
                       samples.empty() ? 1 : std::min(samples.back().invH, 128.0), effort);
    } catch (const InputError& error) { // a pin may be unreadable for these ν and z, yet fine for others
        return {.label = labelOf(entryOf(study.scene), pin), .failure = error.what()};
    }
}

bool isComplete(const Study& study) {
    const auto pending = [](const Row& row) { return row.pending; };
    const auto thin = [](const Trace& trace) { return !trace.errors.complete; };
    const bool referenceIsFinal =
        study.reference &&
        (study.scene.integral.empty() ? study.reference->uncertainty < 1e-13 && !study.reference->againstTerms
                                      : study.reference->source() == Reference::Source::Arb);
    return referenceIsFinal && !pending(study.current) && !thin(study.trace) &&
           std::none_of(study.rows.begin(), study.rows.end(), pending) &&
           std::none_of(study.pins.begin(), study.pins.end(), thin);
}

} // namespace

std::shared_ptr<const Integral> prepare(const Scene& scene, const Contour& contour) {
    return std::make_shared<const Integral>(recipeFor(scene, contour));
}

double cutoffOf(const Scene& scene) {
    return scene.cutoff.value_or(defaultCutoff);
}

Study study(const Scene& scene, const Effort& effort) {
    validate(scene);
    Study result{.scene = scene, .integral = prepare(scene, scene.contour)};
    const Integral& integral = *result.integral;
    result.trouble = troubleWith(scene, integral);
    if (result.trouble.empty() || !integral.whyNoSum().empty())
        result.reference = findReference(scene, integral, effort);

    const auto sumAt = [&](double invH) {
        effort.check();
        return result.trouble.empty() ? trapezoidSum(integral, invH, {cutoffOf(scene), effort.pointsPerSum()})
                                      : Sum{.failure = result.trouble};
    };
    const double invH = readInvH(scene.invH);
    result.sum = sumAt(invH);
    result.current = rowOf(result.sum, invH, result, effort);
    for (const double rowInvH : scene.tableInvH)
        result.rows.push_back(rowOf(sumAt(rowInvH), rowInvH, result, effort));
    result.plot = plotDataOf(integral, shownSum(scene, integral), result.sum, invH, cutoffOf(scene));
    result.trace = traceOf(scene.contour, integral, result, 1.2 * invH, effort);
    for (const Contour& pin : scene.pins)
        result.pins.push_back(traceOfPin(pin, result, effort));
    if (scene.digits > 0 && result.trouble.empty()) {
        for (Row& row : result.rows)
            row = {.invH = row.invH, .pending = true};
        if (!effort.draft)
            addManyDigits(result, effort);
    }
    result.complete = !effort.draft || isComplete(result);
    return result;
}

} // namespace trapeze
