#pragma once

#include "core/scene/scene.h"

#include <QByteArray>
#include <QString>

namespace trapeze::ui {

/// Where a scene came from, and so where Save puts it. Opening a file, an example or a lesson step brings a
/// new origin, and undoing that brings the old one back.
struct Origin {
    QString path;               ///< empty for an untitled scene
    std::optional<Scene> saved; ///< as it was opened or last saved; absent if that is no longer known
    QByteArray digest;          ///< of the file's bytes at that time
    QByteArray latestDigest;    ///< of its bytes when they were last looked at
    bool lessonStep = false;
    QString shelfId; ///< of the copy that was set aside when the window turned to another scene
};

} // namespace trapeze::ui
