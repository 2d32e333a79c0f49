#include "ui/document/files.h"

#include <QDir>
#include <QFileInfo>
#include <QSaveFile>

#include <stdexcept>

namespace trapeze::ui {
namespace {

/// The file must be unbuffered. A disk that fills up takes a part without complaint, and names the cause only
/// when it is offered the rest; Qt's own buffer gives up before that, and reports "Unknown error".
bool writeAll(QFileDevice& file, const QByteArray& contents) {
    for (qint64 done = 0; done < contents.size();) {
        const qint64 taken = file.write(contents.constData() + done, contents.size() - done);
        if (taken <= 0)
            return false;
        done += taken;
    }
    return file.flush();
}

QString causeOfFailure(const QFileDevice& file, const QFileInfo& target) {
    const QString folder = QDir::toNativeSeparators(target.absolutePath());
    if (target.isDir())
        return "it is a folder";
    if (target.isFile() && !target.isWritable())
        return "the file is read-only";
    return target.dir().exists() ? file.errorString() : "there is no folder " + folder;
}

} // namespace

void writeAtomically(const QString& path, const QByteArray& contents) {
    constexpr QIODevice::OpenMode mode = QIODevice::WriteOnly | QIODevice::Unbuffered;
    const QFileInfo target(path);
    const auto require = [&](const QFileDevice& file, bool succeeded) {
        if (!succeeded)
            throw std::runtime_error(
                QString("cannot write %1: %2").arg(path, causeOfFailure(file, target)).toStdString());
    };
    if (target.exists() && !target.isFile()) { // a device or a pipe must not be replaced
        QFile device(path);
        require(device, device.open(mode) && writeAll(device, contents));
    } else {
        QSaveFile replacement(path);
        require(replacement,
                replacement.open(mode) && writeAll(replacement, contents) && replacement.commit());
    }
}

} // namespace trapeze::ui
