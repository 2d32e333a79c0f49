#pragma once

#include "core/lesson/lesson.h"
#include "core/study/study.h"

namespace trapeze {

/// A gap such as {error 4} in a step's words, to be filled with a number computed from the step's scene.
struct LessonFigure {
    enum class Kind { Value, Error, Points, Needed, Lost, Strip };

    Kind kind;
    std::optional<double> argument; ///< 1/h, or for Needed the number of a pin
    std::size_t begin = 0;
    std::size_t end = 0;
};

/// Throws InputError for a gap that is not known.
std::vector<LessonFigure> figuresIn(const std::string& words);

/// The step with each gap in its words filled from its own scene.
Lesson::Step withFigures(Lesson::Step step, const Effort& effort = {});

/// The step with "…" in each gap, for as long as the figures take.
Lesson::Step withBlanks(Lesson::Step step);

} // namespace trapeze
