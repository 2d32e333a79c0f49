#include "core/study/points_needed.h"

namespace trapeze {

std::optional<ErrorSample> pointsNeeded(const Integral& integral, const Reference& reference,
                                        const ErrorCurve& curve, double cutoff, double tolerance,
                                        const Effort& effort) {
    // The steps lie on one lattice for all curves, so that whoever asks gets the same count.
    constexpr double stepsPerOctave = 346; // 0.2 % apart
    constexpr double margin = 3;           // in 1/h, to each side of the curve's own answer
    constexpr double manyPoints = 500;     // beyond this no one counts to the last point
    constexpr int longStride = 15;         // 3 %
    std::optional<ErrorSample> needed = curve.reaching(tolerance);
    if (!needed)
        return std::nullopt;
    const int stride =
        static_cast<double>(needed->points) * integral.termCost() < manyPoints ? 1 : longStride;
    const auto stepAt = [stride](double invH) {
        return stride * static_cast<int>(std::ceil(stepsPerOctave * std::log2(invH) / stride));
    };
    const int finest = stepAt(stride == 1 ? margin * needed->invH
                                          : std::min(margin * needed->invH, curve.samples.back().invH));
    const int coarsest = stepAt(needed->invH / margin);
    for (int step = finest; step >= coarsest; step -= stride) {
        effort.check();
        const double invH = std::exp2(step / stepsPerOctave);
        const Sum sum = trapezoidSum(integral, invH, {cutoff});
        if (!sum.exists() || reference.errorOf(sum.value) > tolerance)
            return step == finest ? std::nullopt : needed;
        needed = ErrorSample{invH, sum.points, reference.errorOf(sum.value)};
    }
    return needed;
}

} // namespace trapeze
