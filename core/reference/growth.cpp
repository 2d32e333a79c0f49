#include "core/reference/growth.h"

#include <algorithm>
#include <utility>

namespace trapeze {

std::optional<Divergence> plainGrowth(BallIntegrand& g, double lastScale) {
    constexpr double leastGrowth = 0.1; // bits in an octave; powers of a logarithm stay below it far out
    constexpr double vast = 1e4;        // bits; from there on the next value may well be out of reach
    constexpr int farEnough = 32;
    constexpr long bits = 1024;
    double size = notANumber;
    double growth = 0;
    int reached = 0;
    for (const int octave : {1, 2, 4, 8, 16, 32, 64, 128, 200}) {
        const Ball y(Wide::from(1.37 * lastScale, octave), bits);
        const Ball value = g.enclosure(octave < farEnough ? g.bits() : bits)(y) * y;
        if (!value.toWide().isFinite() || value.containsZero())
            break;
        growth = (value.toWide().log2Abs() - size) / (octave - std::exchange(reached, octave));
        size = value.toWide().log2Abs();
        if (growth < -leastGrowth && octave >= farEnough / 2)
            break;
    }
    if (!(growth > leastGrowth) || (reached < farEnough && size < vast))
        return std::nullopt;
    Divergence divergence;
    divergence.power = growth - 1;
    return divergence;
}

std::optional<Divergence> steadyGrowth(const std::vector<Ball>& octaves) {
    constexpr std::size_t run = 4;
    constexpr double level = 1e-7; // the ratio is 2^(power + 1), and no one types a power this near to −1
    const auto ratio = [&octaves](std::size_t back) {
        const std::size_t k = octaves.size() - 1 - back;
        return octaves[k].accurateBits() > Ball::guardBits
                   ? (octaves[k] / octaves[k - 1]).toWide().toComplex()
                   : 0.0;
    };
    if (!(std::abs(ratio(0) - ratio(run)) < level && std::abs(ratio(0)) > 1 - level))
        return std::nullopt;
    Divergence divergence;
    divergence.power = std::log2(std::abs(ratio(0))) - 1;
    return divergence;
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
