#include "core/diagnosis/end_faults.h"

#include "core/precise/wording.h"

#include <algorithm>

namespace trapeze {
namespace {

/// Whether f = g/t′ differs on the two sides.
bool integrandJumps(const EndCorrection& correction) {
    const auto f = [](const OneSidedSeries& side) {
        return Wide::from(side.derivatives.front() / side.tangent, side.exponent);
    };
    const Wide before = f(correction.sides.front());
    return !correction.isSingular() && sizeRatio(f(correction.sides.back()) - before, before) > 1e-3;
}

Finding::Code codeOf(const EndCorrection& correction) {
    if (correction.kind == EndCorrection::Kind::End || correction.kind == EndCorrection::Kind::Ends)
        return Finding::Code::Endpoint;
    const std::optional<Breakpoint>& cause = correction.cause;
    // Where a loop closes smoothly, only a cut can make f jump.
    const bool seamOnCut = correction.kind == EndCorrection::Kind::Joint &&
                           correction.sides.front().leg == correction.sides.back().leg &&
                           correction.turn() < visibleTurn && integrandJumps(correction);
    return seamOnCut || (cause && cause->cause == Breakpoint::Cause::Cut && !cause->inContour)
               ? Finding::Code::CrossedSingularity
               : Finding::Code::Kink;
}

/// For each correction, whether it limits the accuracy.
std::vector<bool> whichMatter(const Measurements& measured) {
    // One matters if it is still above the floor shortly before the error reaches that floor, or for good.
    constexpr double shortlyBefore = 1.6;
    constexpr double wellBeforeEnd = 8;
    constexpr double ordinaryInvH = 64; // the last of the default table, for when there is no curve
    constexpr double leastVisible = 1e-14;
    const ErrorCurve& curve = measured.curve;
    const std::optional<ErrorSample> reached = curve.reachingFloor();
    const double telling = reached                 ? reached->invH / shortlyBefore
                           : curve.samples.empty() ? ordinaryInvH
                                                   : curve.samples.back().invH / wellBeforeEnd;
    const auto costsAccuracy = [&](const EndCorrection& correction) {
        return measured.relative(correction.errorBound(telling)) > std::max(10 * curve.floor, leastVisible);
    };
    // What the derivatives cannot tell, the measured curve must.
    const bool crawls = looksAlgebraic(curve) || curve.samples.empty();
    const bool unexplained = crawls && std::none_of(measured.corrections.begin(), measured.corrections.end(),
                                                    [&](const EndCorrection& one) {
                                                        return costsAccuracy(one) || one.isSingular();
                                                    });
    std::vector<bool> matters;
    for (const EndCorrection& correction : measured.corrections)
        matters.push_back(costsAccuracy(correction) || (correction.isSingular() && (crawls || !reached)) ||
                          (unexplained && correction.cause));
    return matters;
}

double harmOf(const Measurements& measured, const EndCorrection& correction) {
    return std::min(measured.currentError(),
                    correction.order() ? measured.relative(correction.errorBound(measured.study.current.invH))
                                       : infinity);
}

} // namespace

std::string EndFault::singularBehaviour() const {
    constexpr double nearlyWhole =
        0.09; // a logarithm shifts the measured power by about 0.04, and its square by twice that
    const double power =
        std::min_element(correction.sides.begin(), correction.sides.end(),
                         [](const OneSidedSeries& a, const OneSidedSeries& b) {
                             return std::pair(!a.singular, a.power) < std::pair(!b.singular, b.power);
                         })
            ->power;
    if (!(std::abs(power - std::round(power)) > nearlyWhole)) // or a root that is added to something smooth
        return "g has no power series there, so the error falls only as a power of h.";
    return "g behaves like the power " + prose(power, 2) + " of the distance, so the error falls only as h^" +
           prose(power + 1, 2) + ".";
}

std::string EndFault::consequence(const Measurements& measured) const {
    const std::optional<int> order = correction.order();
    const double invH = measured.study.current.invH;
    const double error = measured.relative(correction.predictedError(invH));
    return "so the error falls only as " + (order ? powerProse("h", *order) : "a power of h") + "." +
           (error > 0 && error < 1
                ? " Euler–Maclaurin predicts " + prose(error, 2) + " at 1/h = " + prose(invH) + "."
                : "");
}

std::string EndFault::morePlaces() const {
    return others == 0   ? ""
           : others == 1 ? " There is one more such place."
                         : " There are " + std::to_string(others) + " more such places.";
}

double expectedOrder(const Measurements& measured) {
    const std::vector<bool> matters = whichMatter(measured);
    double lowest = infinity;
    for (std::size_t k = 0; k < matters.size(); ++k) {
        const EndCorrection& correction = measured.corrections[k];
        for (const OneSidedSeries& side : matters[k] ? correction.sides : std::vector<OneSidedSeries>()) {
            // A root may be added to something smooth, and then the power of g tells nothing.
            const bool telling = side.singular && std::abs(side.power - std::round(side.power)) > 1e-3;
            lowest = std::min(lowest, telling              ? side.power + 1
                                      : correction.order() ? *correction.order()
                                                           : infinity);
        }
    }
    return lowest;
}

std::optional<EndFault> worstEndFault(const Measurements& measured, Finding::Code code) {
    const std::vector<bool> matters = whichMatter(measured);
    const EndCorrection* worst = nullptr;
    std::pair<bool, double> gravity;
    std::vector<Complex> places; // the two sums of a principal value have theirs in common
    for (std::size_t k = 0; k < matters.size(); ++k) {
        const EndCorrection& correction = measured.corrections[k];
        if (codeOf(correction) != code ||
            !(matters[k] || (correction.sides.size() == 2 && correction.turn() > visibleTurn)))
            continue;
        const std::pair<bool, double> own(matters[k], matters[k] ? harmOf(measured, correction) : 0);
        if (std::ranges::find(places, correction.t) == places.end())
            places.push_back(correction.t);
        if (worst == nullptr || own > gravity) {
            worst = &correction;
            gravity = own;
        }
    }
    if (worst == nullptr)
        return std::nullopt;
    const OneSidedSeries& side = worst->sides.back();
    return EndFault{*worst,
                    std::ssize(places) - 1,
                    {.code = code,
                     .problem = gravity.first,
                     .t = worst->t,
                     .u = side.u + side.leg->piece.origin,
                     .harm = gravity.second}};
}

} // namespace trapeze
