// By Euler and Maclaurin, only the odd powers in the series of g at an end cause an error. The lowest of
// them, c xⁿ, causes one of about 2 c n! (h/2π)ⁿ⁺¹.

#include "core/diagnosis/end_law.h"

#include "core/term/ball_program.h"
#include "core/term/enclosure.h"

namespace trapeze {
namespace {

constexpr long lawBits = 1200; // the odd part may be smaller than g by eighty powers of the step
constexpr double lawStep = 0x1p-12;

/// Only at such an end do the values of g outside the range continue those inside.
bool isAnalyticAt(const Leg& leg, const Term& end, double x) {
    Enclosure g(leg.plain, Ball::defaultBits);
    g(constantAsBall(end, Ball::defaultBits).widened(Wide::from(x)));
    return g.isAnalytic();
}

/// The odd part of g at a distance x from each end, added up, so that those of a periodic g cancel. At a
/// singular end that is g itself, unless it goes like an even power. Zero if it is lost in rounding.
Wide oddPartAt(const Leg& leg, double x) {
    BallProgram g(leg.plain, lawBits);
    Ball sum;
    Wide largest;
    for (const auto& [end, side] : {std::pair(leg.piece.from, 1), {leg.piece.to, -1}}) {
        if (!end)
            continue;
        const auto at = [&g, place = *end](double offset) {
            return g(constantAsBall(place + offset, lawBits).midpoint());
        };
        const Ball inside = at(side * x);
        const double power = (inside / at(side * x / 2)).toWide().log2Abs();
        if (isAnalyticAt(leg, *end, x))
            sum = sum + (inside - at(-side * x)) * Ball(Wide::from(0.5), lawBits);
        else if (std::abs(std::remainder(power, 2)) > 0.01)
            sum = sum + inside;
        largest = largest + inside.toWide().abs();
    }
    return sizeRatio(sum.toWide(), largest) > 0x1p-1000 ? sum.toWide() : Wide();
}

} // namespace

std::optional<Convergence> lawOfTheEnds(const Integral& integral, const Wide& errorScale, double floor) {
    constexpr double highestPower = 1000; // exp(−1/x) shows one of thousands
    // Where legs meet, their shares may cancel. That is for the end corrections to tell.
    if (integral.legs().size() > 1 || integral.recipe().reading != Reading::Plain)
        return std::nullopt;
    const Leg& leg = integral.legs().front();
    const double width = leg.survey.above(leg.survey.peak() - 3).length();
    const double x = lawStep * std::min(width, 1.0);
    const Wide odd = oddPartAt(leg, x);
    const double measured = odd.log2Abs() - oddPartAt(leg, x / 2).log2Abs();
    if (!(measured > 0 && measured < highestPower))
        return std::nullopt;
    const double power = std::round(100 * measured) / 100;
    const double logScale =
        std::numbers::ln2 * (odd * integral.scale() / errorScale).log2Abs() - power * std::log(x) +
        std::log(2) + std::log(std::tgamma(std::min(power, 170.0) + 1)) - (power + 1) * std::log(2 * pi);
    const Convergence law{.kind = Convergence::Kind::Algebraic, .order = power + 1, .logScale = logScale};
    return law.errorAt(1 / width) > floor ? std::optional(law) : std::nullopt;
}

} // namespace trapeze
