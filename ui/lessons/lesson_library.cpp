#include "ui/lessons/lesson_library.h"

#include "core/errors.h"
#include "core/files/scene_file.h"
#include "ui/views/view_table.h"

#include <QDir>

namespace trapeze::ui {

namespace {

/// Without ".json", and in the order of the numbers that they start with.
QStringList namesIn(const QString& folder) {
    QStringList names = QDir(folder).entryList({"*.json"}, QDir::Files).replaceInStrings(".json", "");
    std::ranges::sort(names, {}, [](const QString& name) { return name.section('-', 0, 0).toInt(); });
    return names;
}

std::string bytesOf(const QString& resource) {
    QFile file(resource + ".json");
    return file.open(QIODevice::ReadOnly) ? file.readAll().toStdString() : std::string();
}

} // namespace

QStringList builtInLessons() {
    return namesIn(":/lessons");
}

std::vector<Example> builtInExamples() {
    std::vector<Example> examples;
    for (const QString& name : namesIn(":/examples"))
        examples.push_back(parseExample(bytesOf(":/examples/" + name)));
    return examples;
}

Lesson loadLesson(const QString& nameOrPath) {
    for (const QString& name : builtInLessons()) {
        if (nameOrPath == name || nameOrPath == name.section('-', 0, 0))
            return parseLesson(bytesOf(":/lessons/" + name), viewsForLessons());
    }
    const std::string path = nameOrPath.toStdString();
    return inFile(path, [&path] { return parseLesson(readSmallFile(path), viewsForLessons()); });
}

} // namespace trapeze::ui
