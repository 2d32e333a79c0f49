#pragma once

// The one judge of what a function does on the way to infinity.

#include "core/term/program.h"

namespace trapeze {

/// How |g| compares with a power of y, far out.
struct TailLaw {
    enum class Trend { Falls, Level, Rises, NotKnown };

    Trend trend = Trend::NotKnown;
    double power = notANumber; ///< |g| goes like y to this over the last stretch that could be reached
    double octaves = 0;        ///< how far that was from the first distance
    double size = notANumber;  ///< log₂ of |g| over the power of y, at the end of that stretch
    bool oscillates = false;   ///< its sign or its phase keeps changing
};

/// Compares |g| with y^`power` near each of the `distances`, which must lie ever further apart and beyond all
/// of g's features. It stops once the answer is plain, or g is out of reach. Each trend needs evidence of its
/// own, and what shows none is NotKnown.
TailLaw judgeTail(const Program& g, const std::vector<double>& distances, double power);

/// From `start` out to 2^`octaves` times that, or as far as doubles go.
std::vector<double> distancesFrom(double start, int octaves);

/// Whether g changes its sign or turns in phase again and again round u.
bool oscillatesNear(const Program& g, double u);

} // namespace trapeze
