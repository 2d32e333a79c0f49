// under-resolved: at this h the mesh steps over a peak or a wave.

#include "core/diagnosis/checks.h"
#include "core/diagnosis/remedies.h"
#include "core/precise/wording.h"

#include <algorithm>

namespace trapeze {
namespace {

/// An error above this means that the mesh has not yet caught the shape of g.
constexpr double coarseError = 1e-2;

/// The terms above 1/64 of the peak.
Interval largeTerms(const Leg& leg) {
    return leg.survey.above(leg.survey.peak() - 6);
}

/// The mean period of their phase, in u.
double wavelengthOf(const Leg& leg) {
    constexpr std::size_t samples = 4001; // follows up to 2000 waves
    const std::vector<Wide> values = leg.gAt(evenly(largeTerms(leg), samples));
    double turned = 0;
    for (std::size_t k = 1; k < values.size(); ++k) {
        const Complex change = values[k].mantissa * std::conj(values[k - 1].mantissa);
        turned += isFinite(change) ? std::abs(std::arg(change)) : 0;
    }
    return 2 * pi * largeTerms(leg).length() / turned;
}

/// The full width of the highest peak at half its height, to a fifth.
double peakWidth(const Leg& leg) {
    constexpr double narrowest = 1e-9;
    constexpr double widest = 1e8; // beyond the survey
    double width = 0;
    for (const int side : {-1, 1}) {
        double distance = narrowest * std::max(1.0, leg.survey.above(leg.survey.peak() - 1).length());
        while (distance < widest &&
               leg.gAt.at(leg.survey.peakAt() + side * distance).log2Abs() > leg.survey.peak() - 1)
            distance *= 1.2;
        width += distance;
    }
    return width;
}

bool isCoarse(const Measurements& measured) {
    constexpr double clearOfFloor = 30;
    const ErrorCurve& curve = measured.curve;
    const double error = measured.currentError();
    const bool finerHelps = curve.samples.empty() || curve.samples.back().error < error / 100;
    return measured.study.sum.exists() && finerHelps && curve.floor <= coarseError &&
           error >= std::max(coarseError, clearOfFloor * curve.floor);
}

} // namespace

Findings checkResolution(const Measurements& measured) {
    constexpr double stepsPerWave = 2.5; // Nyquist's two, and a margin
    constexpr double stepsPerPeak = 1.5; // at which a Gaussian's error is a thousandth
    if (!isCoarse(measured))
        return {};
    const Leg& leg = measured.integral().mainLeg();
    const double h = 1 / measured.study.current.invH;
    const double width = peakWidth(leg);
    const double wavelength = wavelengthOf(leg);
    const bool missesWaves = wavelength < stepsPerWave * h && wavelength < 4 * largeTerms(leg).length();
    const bool singularPeak = std::any_of(
        measured.corrections.begin(), measured.corrections.end(), [&](const EndCorrection& correction) {
            return correction.isSingular() && std::abs(correction.sides.front().u - leg.survey.peakAt()) < h;
        });
    if (singularPeak || (!missesWaves && width > stepsPerPeak * h))
        return {};

    Finding finding = measured.atPeak(Finding::Code::UnderResolved);
    finding.harm = 0.999 * measured.currentError(); // a cause that explains the whole error comes first
    finding.headline =
        missesWaves ? "At this h the mesh misses an oscillation." : "At this h the mesh misses a peak.";
    finding.detail = (missesWaves ? "g repeats about every " + prose(wavelength, 2)
                                  : "The peak is " + prose(width, 2) + " wide") +
                     " in u, and the step is " + prose(h, 2) + ".";
    finding.extent = missesWaves ? 3 * wavelength : 3 * width;
    finding.remedy = finerStep(measured);
    return {finding};
}

Findings checkAgreement(const Measurements& measured) {
    constexpr double fineInvH = 32; // beyond all that the paper needs
    constexpr std::size_t manyPoints = 1000;
    constexpr double poorError = 1e-6;
    constexpr double clearOfFloor = 100;
    const Study& study = measured.study;
    if (!study.reference || !study.sum.exists() || study.scene.problem.catalogued)
        return {};
    const ErrorCurve& curve = measured.curve;
    const double error = study.current.error;
    const bool settlesElsewhere = !curve.samples.empty() && !curve.reachingFloor() &&
                                  study.scene.method().digits == 0 &&
                                  curve.samples.back().error > clearOfFloor * curve.floor;
    const std::optional<ErrorSample> reached = curve.reachingFloor();
    const bool shouldDo = study.current.invH >= fineInvH || (reached && reached->points > manyPoints);
    if (!settlesElsewhere && !(error > (shouldDo ? poorError : 10 * coarseError)))
        return {};
    Finding finding = measured.atPeak(Finding::Code::UnderResolved);
    finding.harm = error;
    finding.headline = settlesElsewhere ? "No step that was tried brings the sums to the answer."
                                        : "This h is too coarse for the terms.";
    finding.detail = settlesElsewhere
                         ? "With " + pointsProse(curve.samples.back().points) + " the error is still " +
                               prose(curve.samples.back().error, 1) + "."
                         : "The error is " + prose(error, 1) + ", and falls with a finer mesh.";
    finding.remedy = finerStep(measured);
    return {finding};
}

} // namespace trapeze
