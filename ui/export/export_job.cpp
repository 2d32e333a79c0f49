#include "ui/export/export_job.h"

#include "ui/document/files.h"
#include "ui/export/figure.h"

#include <QDir>

namespace trapeze::ui {

ExportJob::ExportJob(Job job, QObject* parent)
    : QObject(parent), job_(std::move(job)), frames_(framesOf(job_.scene, job_.sweep)),
      document_(frames_.front()), dashboard_(document_) {
    connect(&document_, &Document::failed, this, &ExportJob::finished);
    document_.whenSettled(this, [this] { writeFrame(); });
}

void ExportJob::writeFrame() {
    const QFileInfo pattern(job_.path);
    const QString number = QString::number(written_ + 1).rightJustified(frames_.size() < 1000 ? 3 : 4, '0');
    try {
        writeAtomically(
            pattern.dir().filePath(pattern.completeBaseName() + "-" + number + "." + pattern.suffix()),
            figureFile(dashboard_, job_.view, job_.size, pattern.suffix().toLower()));
    } catch (const std::runtime_error& error) {
        emit finished(error.what());
        return;
    }
    emit progressed(static_cast<int>(++written_));
    if (written_ == frames_.size()) {
        emit finished({});
        return;
    }
    if (!document_.isDragging())
        document_.beginGesture(Document::Gesture::Drag);
    document_.edit({}, [this](Scene& scene) { scene = frames_[written_]; });
    document_.whenSettled(this, [this] { writeFrame(); });
}

} // namespace trapeze::ui
