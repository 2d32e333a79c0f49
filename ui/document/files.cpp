#include "ui/document/files.h"

#include <QCoreApplication>
#include <QDir>
#include <QFileInfo>
#include <QRegularExpression>
#include <QSaveFile>

#include <filesystem>
#include <iostream>
#include <optional>
#include <stdexcept>

namespace trapeze::ui {
namespace {

/// A file that some process has open, known by its number.
struct OpenStream {
    int descriptor;
    bool ours;
};

/// The stream that a name such as /dev/stdout or /dev/fd/3 stands for, perhaps through links. The links are
/// followed one by one, since the last leads on to the file behind the stream, which looks like any other.
std::optional<OpenStream> streamNamedBy(QString path) {
    constexpr int mostLinks = 40; // as in Linux
    const QRegularExpression streamName(R"(^/(?:dev|proc/(\d+)(?:/task/\d+)?)/fd/(\d+)$)");
    for (int link = 0; link < mostLinks; ++link) {
        const QFileInfo file(path);
        const QDir folder(QFileInfo(file.path()).canonicalFilePath());
        if (const auto match = streamName.match(folder.filePath(file.fileName())); match.hasMatch())
            return OpenStream{match.captured(2).toInt(),
                              match.captured(1).isEmpty() ||
                                  match.captured(1).toLongLong() == QCoreApplication::applicationPid()};
        std::error_code noLink;
        const std::filesystem::path next = std::filesystem::read_symlink(path.toStdString(), noLink);
        if (noLink)
            break;
        path = folder.filePath(QString::fromStdString(next.string()));
    }
    return std::nullopt;
}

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
    if (const std::optional<OpenStream> stream = streamNamedBy(path)) {
        std::cout.flush(); // what has been printed so far comes first
        QFile file(path);
        require(file,
                (stream->ours ? file.open(stream->descriptor, mode) : file.open(mode | QIODevice::Append)) &&
                    writeAll(file, contents));
    } else if (target.exists() && !target.isFile()) { // a device or a pipe must not be replaced
        QFile device(path);
        require(device, device.open(mode) && writeAll(device, contents));
    } else {
        QSaveFile replacement(path);
        require(replacement,
                replacement.open(mode) && writeAll(replacement, contents) && replacement.commit());
    }
}

} // namespace trapeze::ui
