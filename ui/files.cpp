#include "ui/files.h"

#include <QSaveFile>

#include <stdexcept>

namespace trapeze::ui {

void writeAtomically(const QString& path, const QByteArray& contents) {
    QSaveFile file(path);
    // Without the flush, commit() of Qt 6.4 misses a disk that fills up on the last block.
    if (!file.open(QIODevice::WriteOnly) || file.write(contents) != contents.size() || !file.flush() ||
        !file.commit())
        throw std::runtime_error(QString("cannot write %1: %2").arg(path, file.errorString()).toStdString());
}

} // namespace trapeze::ui
