#pragma once

#include "core/scene/scene.h"

#include <string_view>

namespace trapeze {

/// A few steps, each a scene with words about it. The words are plain text: they can load and run nothing.
struct Lesson {
    struct Step {
        std::string title;
        Scene scene;
        std::string text;       ///< what to look at
        std::string task;       ///< what to move or predict
        std::string answer;     ///< shown on request
        double errorBelow = 0;  ///< a goal for the error at the current h, if positive
        double pointsBelow = 0; ///< a goal for the points needed at the scene's tolerance, if positive
    };

    std::string title;
    std::vector<Step> steps;
};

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

/// Throws InputError.
Lesson parseLesson(std::string_view bytes);

/// Whether the bytes say that they are a lesson, valid or not.
bool isLesson(std::string_view bytes);

} // namespace trapeze
