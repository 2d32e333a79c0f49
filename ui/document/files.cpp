#include "ui/document/files.h"

#include <QFileInfo>
#include <QSaveFile>

#include <stdexcept>

namespace trapeze::ui {

void writeAtomically(const QString& path, const QByteArray& contents) {
    // A device or a pipe, such as /dev/stdout, must be written to and not replaced.
    const bool special = QFileInfo::exists(path) && !QFileInfo(path).isFile();
    QFile direct(path);
    QSaveFile replacement(path);
    QFileDevice& file = special ? static_cast<QFileDevice&>(direct) : replacement;
    // Without the flush, commit() of Qt 6.4 misses a disk that fills up on the last block.
    if (file.open(QIODevice::WriteOnly) && file.write(contents) == contents.size() && file.flush() &&
        (special || replacement.commit()))
        return;
    // Qt names no cause when a disk takes only part of what is written.
    const QString cause = file.error() == QFileDevice::NoError ? qt_error_string() : file.errorString();
    throw std::runtime_error(QString("cannot write %1: %2").arg(path, cause).toStdString());
}

} // namespace trapeze::ui
