#pragma once

#include "core/lesson/example.h"
#include "core/lesson/lesson.h"

#include <QStringList>

namespace trapeze::ui {

/// The names of the lessons that come with the program, in order: "1-gaussian" …
QStringList builtInLessons();

/// Opens a built-in lesson by its name or number, or else a file. Throws InputError.
Lesson loadLesson(const QString& nameOrPath);

std::vector<Example> builtInExamples();

} // namespace trapeze::ui
