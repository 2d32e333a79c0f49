#pragma once

#include "core/posing/sweep.h"
#include "ui/plot/plot_view.h"
#include "ui/views/dashboard.h"

#include <QElapsedTimer>

namespace trapeze::ui {

/// Exports a figure, a table or the frames of a sweep without holding up the window.
///
/// It works on a snapshot, with hidden views of its own, so later edits cannot reach it. Only the painting
/// itself is done on the GUI thread. The study, the views' slow work and the writing are a worker's.
class ExportJob : public QObject {
    Q_OBJECT

public:
    struct Order {
        Snapshot snapshot;
        QString view = {};
        QSize size = {};
        QString path = {}; ///< its suffix gives the format; empty for the clipboard
        /// Makes "melt.png" into "melt-001.png" and so on, whose axes hold still from the first frame on.
        std::optional<SweepPlan> sweep = {};
        /// If set, the file gets this text instead of a figure.
        std::function<std::string(const Study&)> table = {};
        QMap<QString, PlotView::Framing> framings = {}; ///< by the name of the view
        Theme look = theme();
    };

    /// Reports nothing before events are processed. Throws InputError if a frame's scene is not valid.
    explicit ExportJob(Order order, QObject* parent = nullptr);

    const Order& order() const { return order_; }
    /// From 0 to 1.
    double share() const { return share_; }
    /// For the user alone; no result depends on it.
    qint64 secondsRun() const { return clock_.elapsed() / 1000; }
    /// Writes nothing more, and deletes the job once its worker has stopped, which it does not wait for.
    void abandon();

signals:
    void progressed();
    /// `error` is empty on success.
    void finished(const QString& error);

private:
    struct Attempt {
        QImage image;                ///< for PNG and the clipboard
        QByteArray drawing;          ///< for PDF and SVG
        std::vector<Errand> errands; ///< the figure is complete only if there are none
        QString error;
    };

    /// A part of one frame's work, as shares of the whole of it.
    void enter(Interval part);
    void advanceTo(double shareOfPart);

    void studyFrame();
    void showFrame(const Snapshot& frame);
    Attempt tryToPaint(bool withErrands);
    void paintFrame(int round);
    void runErrands(const std::vector<Errand>& errands, int round);
    void write(const std::function<QByteArray()>& contents);
    void endFrame();
    QString pathOfFrame() const;

    Order order_;
    std::vector<Scene> frames_;
    std::size_t written_ = 0;
    Interval part_;
    double share_ = 0;
    QElapsedTimer clock_;
    std::unique_ptr<Document> document_;
    std::unique_ptr<Dashboard> dashboard_;
    Worker worker_;
};

} // namespace trapeze::ui
