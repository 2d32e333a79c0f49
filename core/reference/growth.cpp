#include "core/reference/growth.h"

#include "core/plane/tails.h"

#include <algorithm>
#include <utility>

namespace trapeze {

void refusePlainGrowth(const Term& g, const std::vector<Term>& phases, double lastScale, double farthest) {
    using Trend = TailLaw::Trend;
    constexpr double fewestOctaves = 20; // over which a power must hold, unless it is a vast one
    constexpr double vast = 50;
    std::vector<double> distances = distancesFrom(4 * lastScale, exponentBias);
    std::erase_if(distances, [farthest](double y) { return y > farthest; });
    // The area under an octave is about y |g|, and that under a wave |g| over its frequency.
    const TailLaw law = phases.empty()
                            ? judgeTail(Program(g, true), distances, -1)
                            : judgeTail(Program(g / derivative(phases.front()), true), distances, 0);
    const bool grows = (law.trend == Trend::Level || law.trend == Trend::Rises) &&
                       (law.octaves > fewestOctaves || law.power > vast);
    if (grows && (!phases.empty() || !law.oscillates))
        throw Divergence(phases.empty() ? Divergence::Kind::Power : Divergence::Kind::Oscillation,
                         phases.empty() ? law.power : 0);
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
