#pragma once

#include "core/lesson/lesson.h"
#include "core/study/study.h"

namespace trapeze {

/// The step with each gap in its words filled from its own scene.
Lesson::Step withFigures(Lesson::Step step, const Effort& effort = {});

/// The step with "…" in each gap, for as long as the figures take.
Lesson::Step withBlanks(Lesson::Step step);

struct GoalProgress {
    bool met = false;
    std::string sentence; ///< empty if the step sets no goal
};

/// How the scene now on show measures up to the step's goal.
GoalProgress progressTowards(const Lesson::Step& step, const Study& study);

} // namespace trapeze
