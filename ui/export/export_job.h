#pragma once

#include "core/posing/sweep.h"
#include "ui/views/dashboard.h"

namespace trapeze::ui {

/// Writes a figure for each value of a sweep: "melt.png" becomes "melt-001.png" and so on.
/// It has views of its own, whose axes hold still from the first frame on.
class ExportJob : public QObject {
    Q_OBJECT

public:
    struct Job {
        Scene scene;
        SweepPlan sweep;
        QString view;
        QSize size;
        QString path;
    };

    /// Starts as soon as events are processed. Throws InputError if a frame's scene is not valid.
    explicit ExportJob(Job job, QObject* parent = nullptr);

signals:
    void progressed(int framesWritten);
    /// `error` is empty on success.
    void finished(const QString& error);

private:
    void writeFrame();

    Job job_;
    std::vector<Scene> frames_;
    std::size_t written_ = 0;
    Document document_;
    Dashboard dashboard_;
};

} // namespace trapeze::ui
