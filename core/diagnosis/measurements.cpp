#include "core/diagnosis/measurements.h"

namespace trapeze {
namespace {

/// With few samples, but going far enough to show how it ends.
ErrorCurve longErrorCurve(const Study& study, const Effort& effort) {
    constexpr double farthestPoints = 8000; // by then a power of h is plain, and a sum still takes under 1 ms
    const Integral& integral = *study.integral;
    const double cutoff = cutoffOf(study.scene.method());
    ErrorCurve curve = errorCurve(integral, *study.reference, cutoff, 1, effort.asDraft());
    if (curve.reachingFloor() && curve.complete)
        return curve;
    return errorCurve(integral, *study.reference, cutoff,
                      std::max(1.0, farthestPoints / widthOfTerms(integral, defaultCutoff)),
                      {.stop = effort.stop, .thrifty = true});
}

std::shared_ptr<const Evaluation> evaluationOfContour(const Measurements& measured) {
    constexpr double work = 1.5e9;
    constexpr double smallError = 1e-10;
    const Study& study = measured.study;
    if (study.scene.contour.isRoute || !study.alongRoute)
        return study.alongRoute;
    if (!study.reference || (measured.curve.reachingFloor() && measured.currentError() < smallError))
        return nullptr;
    return std::make_shared<const Evaluation>(evaluateInBalls(*study.integral, 0, work, measured.effort));
}

} // namespace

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

bool Measurements::hasEndlessTail() const {
    constexpr double near = 1000; // in u; the paper's longest tail is over by 50
    const Leg& leg = integral().mainLeg();
    const Survey& survey = leg.survey;
    const double negligible = survey.peak() + std::log2(defaultCutoff);
    const double start = std::clamp(0.0, leg.range.from, leg.range.to);
    const bool endless = survey.reaches(negligible) || survey.above(negligible).length() > limits::meshPoints;
    return endless && !std::isfinite(leg.range.length()) &&
           oscillatesNear(leg.gAt, start + (std::isfinite(leg.range.to) ? -near : near)) &&
           survey.massOutside({start - near, start + near}) > survey.mass() - 1;
}

Finding Measurements::atPeak(Finding::Code code) const {
    const Leg& leg = integral().mainLeg();
    return {.code = code,
            .t = leg.tAt.at(leg.survey.peakAt()).toComplex(),
            .u = leg.survey.peakAt() + leg.piece.origin};
}

Measurements measure(const Study& study, const Effort& effort) {
    Measurements measured{study, effort};
    const Integral& integral = *study.integral;
    if (study.reference && study.trouble.empty())
        measured.curve = longErrorCurve(study, effort);
    measured.alongContour = evaluationOfContour(measured);
    if (!study.trouble.empty())
        return measured;
    if (std::isfinite(integral.mainLeg().survey.peak())) {
        measured.corrections = findEndCorrections(integral);
        measured.strip = stripOf(integral, integral.mainLeg());
    }
    measured.departure = findDeparture(study, measured.curve, measured.alongContour.get(), effort);
    return measured;
}

} // namespace trapeze
