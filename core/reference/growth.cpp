#include "core/reference/growth.h"

#include "core/plane/tails.h"
#include "core/term/end_rewrite.h"

#include <algorithm>
#include <utility>

namespace trapeze {

bool fallsInTheEnd(const Term& area, double octave, double size) {
    constexpr long bits = 1024;
    constexpr double plainFall = 10; // bits
    constexpr double settled = 1e9;
    // Only the rewritten formula can follow the approach to a point other than 0 so far.
    Enclosure values(keepAccurateTowards(area, {1, std::nullopt, settled, 0}), bits);
    return std::ranges::any_of(std::array{2.0, 0x1p12, 0x1p100, 0x1p400}, [&](double power) {
        const Ball& value = values(exp(Ball(Wide::from(power * octave), bits)).midpoint());
        return value.isFinite() && value.reach().log2Abs() < size - plainFall;
    });
}

void refusePlainGrowth(const Term& g, const std::vector<Term>& phases, double lastScale, double farthest) {
    using Trend = TailLaw::Trend;
    constexpr double fewestOctaves = 20; // over which a power must hold, unless it is a vast one
    constexpr double vast = 50;
    std::vector<double> distances = distancesFrom(4 * lastScale, exponentBias);
    std::erase_if(distances, [farthest](double y) { return y > farthest; });
    // The area under an octave is about y |g|, and that under a wave |g| over its frequency.
    const Term area = phases.empty() ? g * Term::variable() : g / derivative(phases.front());
    const TailLaw law = judgeTail(Program(area, true), distances, 0);
    const bool grows = (law.trend == Trend::Level || law.trend == Trend::Rises) &&
                       (law.octaves > fewestOctaves || law.power > vast) &&
                       !fallsInTheEnd(area, std::log2(distances.front()) + law.octaves, law.size);
    if (grows && (!phases.empty() || !law.oscillates))
        throw Divergence(phases.empty() ? Divergence::Kind::Power : Divergence::Kind::Oscillation,
                         phases.empty() ? law.power - 1 : 0);
    if (!phases.empty() && law.trend != Trend::Falls)
        throw NotKnown();
}

bool hasDiedAway(BallIntegrand& g, double from) {
    constexpr int nearPoints = 16; // over two octaves, since one may hit a zero
    constexpr int farPoints = 24;  // an octave apart
    constexpr double margin = 1.0 / 64;
    for (int k = 0; k < nearPoints + farPoints; ++k) {
        const Ball y =
            g.number(from * std::exp2(k < nearPoints ? 2.0 * k / nearPoints : k - nearPoints + 2.1));
        const Ball value = g.at(y) * y;
        if (!value.reach().isZero() && !(sizeRatio(value.reach(), g.campaign().tolerance()) < margin))
            return k > 0 && (!value.isFinite() || value.containsZero()); // only out of this precision's reach
    }
    return true;
}

bool areFalling(const std::vector<Ball>& octaves) {
    const auto quarter = static_cast<std::ptrdiff_t>(octaves.size() / 4);
    const auto largestBefore = [&](std::ptrdiff_t fromEnd) {
        double largest = -infinity;
        std::for_each(octaves.end() - fromEnd - quarter, octaves.end() - fromEnd,
                      [&](const Ball& octave) { largest = std::max(largest, octave.reach().log2Abs()); });
        return largest;
    };
    const bool keepSign = std::all_of(octaves.end() - 2 * quarter, octaves.end(), [&](const Ball& octave) {
        return (octave / octaves.back()).toWide().mantissa.real() > 0;
    });
    // Octaves that wander in sign must fall plainly.
    return largestBefore(0) < largestBefore(2 * quarter) - (keepSign ? 1e-4 : 1);
}

} // namespace trapeze
