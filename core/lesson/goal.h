#pragma once

#include "core/study/study.h"

namespace trapeze {

/// What a task asks for. It is met when all its bounds hold.
struct Goal {
    enum class Quantity {
        Error,  ///< at the current h
        Points, ///< needed for the tolerance of the step's scene
        Lost,   ///< digits, to cancellation
        Terms,  ///< that have been stepped through
        Turn,   ///< of the relief from where the step had it, in degrees
        Slider
    };
    struct Bound {
        Quantity quantity;
        std::string slider;
        double above = -infinity;
        double below = infinity;
    };

    std::vector<Bound> bounds;
    bool ownIntegral = false; ///< the integral must be another than the step's, and otherwise the same

    bool isSet() const { return !bounds.empty() || ownIntegral; }
};

/// What the reader has before them.
struct Attempt {
    const Study& study;
    const View& view;
    std::size_t termsStepped = 0;
};

struct GoalProgress {
    bool met = false;
    std::string sentence; ///< empty if no goal is set
};

/// `set` is the scene of the goal's step.
GoalProgress progressTowards(const Goal& goal, const Scene& set, const Attempt& attempt);

/// To cancellation, as a whole number. NaN without a sum or a reference.
double digitsLost(const Study& study);

} // namespace trapeze
