#include "ui/lessons/lesson_library.h"

#include "core/errors.h"
#include "core/scene/scene_file.h"

#include <QDir>

namespace trapeze::ui {

QStringList builtInLessons() {
    return QDir(":/lessons").entryList({"*.json"}, QDir::Files, QDir::Name).replaceInStrings(".json", "");
}

Lesson loadLesson(const QString& nameOrPath) {
    for (const QString& name : builtInLessons()) {
        QFile file(":/lessons/" + name + ".json");
        if ((nameOrPath == name || nameOrPath == name.section('-', 0, 0)) && file.open(QIODevice::ReadOnly))
            return parseLesson(file.readAll().toStdString());
    }
    const std::string path = nameOrPath.toStdString();
    return inFile(path, [&path] { return parseLesson(readSmallFile(path)); });
}

} // namespace trapeze::ui
