#include "core/diagnosis/diagnosis.h"

#include "core/diagnosis/measurements.h"
#include "core/precise/decimal.h"
#include "core/reference/finer_sum.h"

#include <algorithm>

namespace trapeze {
namespace {

std::string summaryOf(const Measurements& measured, const Diagnosis& diagnosis) {
    const Convergence& law = diagnosis.convergence;
    std::string summary;
    if (law.kind == Convergence::Kind::Algebraic)
        summary = "Converges only algebraically: the error falls as " + powerProse("h", law.order) + ".";
    else if (law.kind == Convergence::Kind::None)
        summary = measured.curve.samples.empty()
                      ? "No error can be measured."
                      : "The error levels off at " + prose(measured.curve.samples.back().error, 1) + ".";
    else if (const std::optional<ErrorSample> reached = measured.curve.reachingFloor())
        summary = std::string("Converges exponentially; ") +
                  (measured.curve.floor < 1e-12 ? "full precision" : "round-off takes over") +
                  " from 1/h = " + prose(reached->invH, 2) + ", with " + std::to_string(reached->points) +
                  " points.";
    else
        summary = "Converges exponentially, but slowly.";

    const std::optional<Reference>& reference = measured.study.reference;
    if (reference && reference->againstTerms)
        summary += " The value is zero or next to it, where a relative error means nothing, so errors are "
                   "measured against Σ|terms|.";
    else if (reference && reference->nearZero)
        summary += " A zero of the function is near, which magnifies relative errors on any contour.";
    return summary;
}

std::vector<ErrorSample> predictionOf(const Measurements& measured) {
    std::vector<ErrorSample> prediction = measured.study.trace.errors.samples;
    for (ErrorSample& sample : prediction) {
        Wide sum;
        for (const EndCorrection& correction : measured.corrections)
            sum = sum + correction.predictedError(sample.invH);
        sample.error = measured.relative(sum);
    }
    std::erase_if(prediction,
                  [](const ErrorSample& sample) { return !(sample.error > 0 && sample.error < 1); });
    return prediction;
}

bool hasProblem(const Findings& findings, Finding::Code code) {
    return std::any_of(findings.begin(), findings.end(),
                       [code](const Finding& finding) { return finding.problem && finding.code == code; });
}

} // namespace

std::string nameOf(Finding::Code code) {
    static const std::array<const char*, 8> names = {
        "divergent", "crossed-singularity", "near-singularity", "kink",
        "endpoint",  "cancellation",        "slow-decay",       "under-resolved"};
    return names.at(static_cast<std::size_t>(code));
}

double Measurements::relative(const Wide& part) const {
    const Wide size = study.reference ? study.reference->errorScale : study.sum.value;
    const bool reciprocal = integral().recipe().reading == Reading::Reciprocal;
    return sizeRatio(part * integral().scale(), reciprocal ? Wide::from(1) / size : size);
}

double Measurements::currentError() const {
    if (!study.reference || !study.sum.exists())
        return 1;
    double error = study.reference->errorOf(study.sum.value);
    for (const ErrorSample& sample : curve.samples)
        error = sample.invH >= study.current.invH ? std::max(error, sample.error) : error;
    return error;
}

ErrorCurve longErrorCurve(const Integral& integral, const Reference& reference, double cutoff,
                          const Effort& effort) {
    const Effort quick{true, effort.stop};
    ErrorCurve curve = errorCurve(integral, reference, cutoff, 1, quick);
    if (curve.reachingFloor() && curve.complete)
        return curve;
    const double width = widthOfTerms(integral, defaultCutoff);
    return errorCurve(integral, reference, cutoff, std::max(1.0, 8000 / width),
                      {.stop = effort.stop, .thrifty = true});
}

Diagnosis diagnose(const Study& study, const Effort& effort) {
    using Code = Finding::Code;
    Measurements measured{study, effort};
    Diagnosis diagnosis;
    if (!study.trouble.empty()) {
        diagnosis.findings = checkDivergence(measured);
        return diagnosis;
    }
    const Integral& integral = *study.integral;
    if (study.reference)
        measured.curve = longErrorCurve(integral, *study.reference, cutoffOf(study.scene), effort);
    if (std::isfinite(integral.mainLeg().survey.peak())) {
        measured.corrections = findEndCorrections(integral);
        diagnosis.strip = measured.strip = stripOf(integral, integral.mainLeg());
    }

    Findings& findings = diagnosis.findings;
    for (const auto check : {checkEndCorrections, checkLimit, checkSingularities, checkCancellation,
                             checkTails, checkResolution}) {
        effort.check();
        if (!std::isfinite(integral.mainLeg().survey.peak()) ||
            (check == checkLimit && hasProblem(findings, Code::CrossedSingularity)))
            continue;
        const Findings found = check(measured);
        findings.insert(findings.end(), found.begin(), found.end());
    }
    std::stable_sort(findings.begin(), findings.end(), [](const Finding& a, const Finding& b) {
        return std::tuple(!a.problem, -a.harm, a.code) < std::tuple(!b.problem, -b.harm, b.code);
    });

    const bool algebraic = hasProblem(findings, Code::Kink) || hasProblem(findings, Code::Endpoint);
    diagnosis.convergence = fitConvergence(measured.curve, algebraic);
    if (algebraic)
        diagnosis.prediction = predictionOf(measured);
    diagnosis.summary = summaryOf(measured, diagnosis);
    return diagnosis;
}

} // namespace trapeze
