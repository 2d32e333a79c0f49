// near-singularity: a pole or a branch point close to the real u-axis sets the rate.

#include "core/diagnosis/checks.h"
#include "core/diagnosis/remedies.h"
#include "core/precise/wording.h"

namespace trapeze {
namespace {

struct NearSingularity {
    Strip::Limit limit;
    const Leg* leg;
};

std::optional<NearSingularity> nearestToTheAxis(const Measurements& measured) {
    constexpr double near = 0.3; // the paper's contours keep every singularity further away than this
    constexpr std::size_t mostLegs =
        12; // each search takes milliseconds; with more, only the main leg's is made
    const Integral& integral = measured.integral();
    std::optional<NearSingularity> nearest;
    for (const Leg& leg : integral.legs()) {
        const bool isMain = &leg == &integral.mainLeg();
        if (integral.legs().size() > mostLegs && !isMain)
            continue;
        const std::optional<Strip::Limit> limit = (isMain ? measured.strip : stripOf(integral, leg)).limit;
        if (!limit || limit->distance() >= (nearest ? nearest->limit.distance() : near))
            continue;
        if (Interval{leg.range.from - limit->distance(), leg.range.to + limit->distance()}.contains(
                limit->singularity.at.real()))
            nearest = {*limit, &leg};
    }
    return nearest;
}

/// The points that full precision takes, if a singularity at this distance is what sets the pace.
std::optional<double> pointsOwedTo(const Measurements& measured, double distance) {
    constexpr double fullPrecision = 36; // ln(1/ε)
    constexpr double leeway = 2.5;       // its residue may be large or small
    const double needed = fullPrecision / (2 * pi * distance);
    const std::optional<ErrorSample> reached = measured.curve.reachingFloor();
    if (!reached)
        return needed * widthOfTerms(measured.integral(), defaultCutoff);
    return reached->invH < needed / leeway || reached->invH > needed * leeway
               ? std::nullopt
               : std::optional(static_cast<double>(reached->points));
}

Remedies waysPast(const ParsedScene& scene, const Strip::Limit& limit) {
    const auto movedAway = [](const Curve& curve) {
        const Expr two = numeral(2);
        std::vector<Curve> moved;
        for (const Expr& t : {curve.t + symbols::i / two, curve.t - symbols::i / two, curve.t + symbols::i,
                              curve.t - symbols::i, two * curve.t, curve.t / two})
            moved.push_back(curve.reshaped(t));
        return moved;
    };
    const auto crowded = [&limit](const Curve& curve) {
        const double abreast = limit.singularity.at.real();
        const Expr centre = numeral(std::abs(abreast) < limit.distance() / 100 ? 0 : abreast, 6);
        return std::vector{
            curve.reshaped(curve.substituted(centre + numeral(limit.distance(), 2) * sinh(symbols::u)).t)};
    };
    return backToDefault(scene) + roundings(scene) + otherConstants(scene) +
           variations(scene, "Move the contour away from it", movedAway) +
           variations(scene, "Crowd the points beside it", crowded);
}

} // namespace

Findings checkNearSingularity(const Measurements& measured) {
    constexpr double tolerablePoints = 200; // the paper's longest sum
    constexpr double largeResidue = 1e3;    // bounds its share of the error
    constexpr double worthwhileGain = 1.5;
    const std::optional<NearSingularity> nearest = nearestToTheAxis(measured);
    const std::optional<double> points =
        nearest ? pointsOwedTo(measured, nearest->limit.distance()) : std::nullopt;
    if (!points)
        return {};

    const auto& [limit, leg] = *nearest;
    const double rate = 2 * pi * limit.distance();
    const double u = limit.singularity.at.real();
    return {{.code = Finding::Code::NearSingularity,
             .problem = *points > tolerablePoints,
             .headline = "There is " + limit.description(measured.scene().problem.symbol()) +
                         ", only d = " + prose(limit.distance(), 2) + " from the real u-axis.",
             .detail = "The error falls as exp(−2πd/h) = exp(−" + prose(rate, 2) +
                       "/h), so full precision takes about " + prose(*points, 2) + " points.",
             .t = limit.ofMap ? leg->tAt.at(u).toComplex() : limit.t,
             .u = u + leg->piece.origin,
             .harm = std::min(measured.currentError(),
                              largeResidue * std::exp(-rate * measured.study.current.invH)),
             .remedy = cureAmong(measured, waysPast(measured.scene(), limit),
                                 {.mostPoints = *points / worthwhileGain,
                                  .highestFloor = std::max(Method().tolerance, 10 * measured.curve.floor),
                                  .fewestPoints = true}),
             .extent = 5 * std::abs(limit.t - leg->tAt.at(u).toComplex())}};
}

} // namespace trapeze
