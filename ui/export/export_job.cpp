#include "ui/export/export_job.h"

#include "ui/document/files.h"
#include "ui/export/figure.h"

#include <QApplication>
#include <QClipboard>
#include <QDir>

namespace trapeze::ui {
namespace {

// Rough shares of the time that a slow figure takes. They only move the progress bar.
constexpr Interval studyPart = {0, 0.25};
constexpr Interval errandsPart = {0.25, 0.95};
constexpr Interval writingPart = {0.95, 1};

/// The effort for one of `count` equal steps.
Effort stepOf(const Effort& whole, std::size_t step, std::size_t count) {
    return {.stop = whole.stop, .progress = [=](double share) {
                whole.report((static_cast<double>(step) + share) / static_cast<double>(count));
            }};
}

/// Adds what the snapshot lacks.
Snapshot studied(Snapshot snapshot, bool withDiagnosis, const Study* earlier, const Effort& effort) {
    if (!snapshot.study)
        snapshot.study =
            std::make_shared<const Study>(study(readScene(snapshot.scene), stepOf(effort, 0, 2), earlier));
    effort.report(0.5);
    if (withDiagnosis && !snapshot.diagnosis)
        snapshot.diagnosis =
            std::make_shared<const Diagnosis>(diagnose(*snapshot.study, stepOf(effort, 1, 2)));
    return snapshot;
}

} // namespace

ExportJob::ExportJob(Order order, QObject* parent)
    : QObject(parent), order_(std::move(order)),
      frames_(order_.sweep ? framesOf(order_.snapshot.scene, *order_.sweep)
                           : std::vector{order_.snapshot.scene}) {
    connect(&worker_, &Worker::failed, this, &ExportJob::finished);
    connect(&worker_, &Worker::progressed, this, &ExportJob::advanceTo);
    clock_.start();
    studyFrame();
}

void ExportJob::abandon() {
    disconnect();
    worker_.cancel();
    worker_.run([](const StopToken&) { return true; }, [this](bool) { deleteLater(); });
}

void ExportJob::enter(Interval part) {
    part_ = part;
    advanceTo(0);
}

void ExportJob::advanceTo(double shareOfPart) {
    const double frames = static_cast<double>(written_) + part_.from + shareOfPart * part_.length();
    share_ = std::max(share_, frames / static_cast<double>(frames_.size()));
    emit progressed();
}

void ExportJob::studyFrame() {
    enter(studyPart);
    worker_.run(
        [frame = order_.sweep ? Snapshot{frames_[written_]} : order_.snapshot, isFigure = !order_.table,
         earlier = document_ ? document_->snapshot().study : nullptr,
         progress = worker_.progressReporter()](const StopToken& stop) {
            return studied(frame, isFigure, earlier.get(), {false, stop, progress});
        },
        [this](const Snapshot& frame) {
            if (order_.table)
                return write(
                    [table = order_.table, frame] { return QByteArray::fromStdString(table(*frame.study)); });
            showFrame(frame);
            paintFrame(1);
        });
}

void ExportJob::showFrame(const Snapshot& frame) {
    const BorrowedTheme look(order_.look);
    if (document_) {
        document_->beginGesture(Document::Gesture::Drag); // which holds the axes still
    } else {
        document_ = std::make_unique<Document>(frame);
        dashboard_ = std::make_unique<Dashboard>(*document_);
        for (PlotView* plot : dashboard_->findChildren<PlotView*>())
            plot->imitate(order_.framings.value(plot->objectName()));
    }
    document_->show(frame);
}

ExportJob::Attempt ExportJob::tryToPaint(bool withErrands) {
    const bool themeHasChanged = theme().dark != order_.look.dark || theme().scale != order_.look.scale;
    const BorrowedTheme look(order_.look);
    Attempt attempt;
    const QList<PlotView*> plots = dashboard_->findChildren<PlotView*>();
    for (PlotView* plot : plots) {
        plot->collectErrandsIn(withErrands ? &attempt.errands : nullptr);
        if (themeHasChanged) // the plot has followed the window
            plot->restyle();
    }
    try {
        const QString format = QFileInfo(order_.path).suffix().toLower();
        if (order_.path.isEmpty() || format == "png")
            attempt.image = figureImage(*dashboard_, order_.view, order_.size);
        else
            attempt.drawing = figureFile(*dashboard_, order_.view, order_.size, format);
    } catch (const std::exception& failure) {
        attempt.error = failure.what();
    }
    for (PlotView* plot : plots)
        plot->collectErrandsIn(nullptr);
    return attempt;
}

/// A view learns what slow work it needs only as it is laid out. So the figure is painted, and if that has
/// brought up errands, it is painted again once they are done.
void ExportJob::paintFrame(int round) {
    constexpr int lastRound = 4; // two should do; this one leaves nothing for later, so that there is an end
    const Attempt attempt = tryToPaint(round < lastRound);
    if (!attempt.error.isEmpty()) {
        emit finished(attempt.error);
    } else if (!attempt.errands.empty()) {
        runErrands(attempt.errands, round);
    } else if (order_.path.isEmpty()) {
        QApplication::clipboard()->setImage(attempt.image);
        endFrame();
    } else {
        write([attempt] { return attempt.image.isNull() ? attempt.drawing : pngFile(attempt.image); });
    }
}

void ExportJob::runErrands(const std::vector<Errand>& errands, int round) {
    enter(errandsPart);
    worker_.run(
        [errands, progress = worker_.progressReporter()](const StopToken& stop) {
            std::vector<std::function<void()>> handovers;
            for (const Errand& errand : errands)
                handovers.push_back(
                    errand(stepOf({false, stop, progress}, handovers.size(), errands.size())));
            return handovers;
        },
        [this, round](const std::vector<std::function<void()>>& handovers) {
            for (const auto& handOver : handovers)
                handOver();
            paintFrame(round + 1);
        });
}

void ExportJob::write(const std::function<QByteArray()>& contents) {
    enter(writingPart);
    worker_.run(
        [contents, path = pathOfFrame()](const StopToken& stop) {
            const QByteArray bytes = contents();
            throwIfCancelled(stop);
            writeAtomically(path, bytes);
            return true;
        },
        [this](bool) { endFrame(); });
}

void ExportJob::endFrame() {
    if (++written_ < frames_.size())
        studyFrame();
    else
        emit finished({});
}

QString ExportJob::pathOfFrame() const {
    if (!order_.sweep)
        return order_.path;
    const QFileInfo pattern(order_.path);
    const QString number = QString::number(written_ + 1).rightJustified(frames_.size() < 1000 ? 3 : 4, '0');
    return pattern.dir().filePath(pattern.completeBaseName() + "-" + number + "." + pattern.suffix());
}

} // namespace trapeze::ui
