#include "core/quadrature/refinement.h"

#include "core/precise/decimal.h"
#include "core/quadrature/precise_sum.h"
#include "core/term/work.h"

namespace trapeze {
namespace {

std::optional<RefinedSum> rungAt(const Integral& integral, const MeshLadder& ladder, double invH,
                                 std::optional<PreciseSummer>& summer, const Effort& effort) {
    effort.check();
    const Sum sum = invH <= ladder.lastInvH ? trapezoidSum(integral, invH, ladder.options) : Sum();
    if (!sum.exists() || sum.dropped > ladder.mostDropped)
        return std::nullopt;
    const std::optional<Ball> value =
        summer ? (*summer)(sum, invH, [&effort] { effort.check(); }) : Ball(sum.value, Ball::defaultBits);
    const Wide size = sum.magnitude * (sum.value / sum.total).abs();
    return value
               ? std::optional(RefinedSum{invH, sum, *value, *value, size.isFinite() ? size : sum.magnitude})
               : std::nullopt;
}

/// The third last of the sums, with how far the last two are from it.
RefinedSum comparedWithFiner(const std::vector<RefinedSum>& sums, const std::optional<Wide>& target) {
    RefinedSum compared = sums.end()[-3];
    compared.finest = sums.back().value;
    for (const Ball& other : {sums.end()[-2].value, compared.finest,
                              target ? Ball(*target, Ball::defaultBits) : compared.value}) {
        const Wide distance = (other - compared.value).toWide().abs();
        compared.change = sizeRatio(distance, compared.change) > 1 ? distance : compared.change;
    }
    return compared;
}

} // namespace

std::optional<RefinedSum> refine(const Integral& integral, const MeshLadder& ladder,
                                 const std::function<Wide(const RefinedSum&)>& allowed,
                                 const Effort& effort) {
    constexpr std::size_t mostSums = 80; // ends the search where finer meshes take no more points
    constexpr int digitsOfStep = 3;      // so that a user can type it and get the same sum
    std::vector<RefinedSum> sums;
    std::optional<RefinedSum> best;
    try {
        std::optional<PreciseSummer> summer;
        if (ladder.digits > 0)
            summer.emplace(integral, ladder.digits);
        for (double invH = ladder.firstInvH; sums.size() < mostSums;
             invH *= sums.size() < ladder.shortSteps ? ladder.ratio : ladder.ratio * ladder.ratio) {
            std::optional<RefinedSum> rung =
                rungAt(integral, ladder, roundedToDigits(invH, digitsOfStep), summer, effort);
            if (!rung)
                break;
            sums.push_back(std::move(*rung));
            if (sums.size() < 3)
                continue;
            RefinedSum candidate = comparedWithFiner(sums, ladder.target);
            // No finer mesh can win back a tail that is cut short.
            const Wide dropped = candidate.size * candidate.sum.dropped;
            const bool hopeless = sizeRatio(candidate.change, dropped) < 1;
            candidate.change = candidate.change + dropped;
            candidate.settled =
                candidate.change.isZero() || sizeRatio(candidate.change, allowed(candidate)) < 1;
            if (!best || candidate.settled || sizeRatio(candidate.change, best->change) < 1)
                best = candidate;
            if (candidate.settled || hopeless)
                break;
        }
    } catch (const OutOfWork&) {
        return best;
    }
    return best;
}

} // namespace trapeze
