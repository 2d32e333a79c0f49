#include "core/reference/ball_integrand.h"

#include "core/term/ball_program.h"
#include "core/term/program.h"

namespace trapeze {

namespace {

bool hasJumps(const Term& g) {
    return fold<int>(
               g,
               [](const Term& part, const std::vector<int>& inner) {
                   return part.op() == Op::Where || part.op() == Op::Floor || std::ranges::count(inner, 1) > 0
                              ? 1
                              : 0;
               },
               true) != 0;
}

} // namespace

BallIntegrand::BallIntegrand(Term g, Campaign& campaign, Term u)
    : g_(std::move(g)), u_(std::move(u)), campaign_(campaign), bits_(campaign.goal + Ball::guardBits) {}

double BallIntegrand::uAt(double x) const {
    return Program(u_).at(x).toComplex().real();
}

BallIntegrand BallIntegrand::substituted(const Term& map, const Term& slope) const {
    return {compose(g_, map) * slope, campaign_, compose(u_, map)};
}

Enclosure& BallIntegrand::enclosure(long bits) {
    return enclosures_.try_emplace(bits, g_, bits).first->second;
}

void BallIntegrand::fitPrecision(const Term& from, const Term& to, long extraBits) {
    constexpr long mostLoss = 2048; // bits
    constexpr long margin = 12;     // since the worst point lies elsewhere
    const long wanted = campaign_.goal + extraBits + margin;
    const auto suffices = [&](double thirds) {
        const Ball a = constantAsBall(from, bits_);
        const Ball width = constantAsBall(to, bits_) - a;
        // In thirds, so that the point is rounded as a node of a rule is.
        const Ball part = at(a + width * number(thirds) / number(3)) * width;
        return part.isFinite() && (part.accurateBits() >= wanted ||
                                   sizeRatio(part.radius(), campaign_.size) < std::exp2(-wanted));
    };
    bits_ = std::max(bits_, wanted + margin);
    while (bits_ < wanted + mostLoss && !(suffices(0.4) && suffices(2.8))) {
        bits_ += bits_ / 2;
    }
    // An estimate would go on with the middle of such a ball, which is no side of the jump.
    if (bits_ >= wanted + mostLoss && hasJumps(g_))
        throw NotKnown(
            "A floor, sign or step in the formula is taken right at its jump, as far as 600 digits can tell. "
            "Rounding has picked a side, so these sums may be those of another integrand. Type the number "
            "that you mean in its place.");
}

void BallIntegrand::noteVisited(const std::vector<double>& points) const {
    constexpr std::size_t mostKept = 1 << 18;
    if (campaign_.visited.size() > mostKept)
        return;
    for (const Wide& u : Program(u_)(points))
        campaign_.visited.push_back(u.toComplex().real());
}

} // namespace trapeze
