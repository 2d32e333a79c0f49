#pragma once

namespace trapeze {

/// From where a relief is seen, in degrees.
struct Viewpoint {
    static constexpr double lowestTilt = 10; ///< any lower, and the nearest hill hides all
    static constexpr double highestTilt =
        89; ///< from straight above, heights have no direction on the screen

    double turn = 25; ///< anticlockwise round it, from where the real axis runs to the right
    double tilt = 48; ///< above the horizon

    bool operator==(const Viewpoint&) const = default;
};

} // namespace trapeze
