#pragma once

#include "ui/controls/notice.h"
#include "ui/export/export_job.h"
#include "ui/export/export_progress.h"

namespace trapeze::ui {

/// What the Export menu does. Each export takes the scene as it is when asked for, and runs in the
/// background.
class Exports : public QObject {
    Q_OBJECT

public:
    Exports(QMainWindow& window, Dashboard& dashboard, Notice& notice);

    /// `view` is wholeSet or the name of a view.
    void saveFigure(const QString& view);
    void copyFigure(const QString& view);
    void saveTerms();
    void saveErrors();
    void saveDigits();
    void saveSweep();

    bool isBusy() const { return !jobs_.empty(); }
    void cancelAll();
    /// Whether the window is to close once the exports are done, which their progress then says.
    bool closesAfterwards = false;

signals:
    /// An export has succeeded, or else has failed or been cancelled.
    void ended(bool succeeded);

private:
    ExportJob::Order figureOrder(const QString& view) const;
    /// Asks for a file, and passes on its path if the name ends as one of the filters.
    void chooseFile(const QString& title, const QString& filters, const QString& name,
                    const std::function<void(const QString&)>& use);
    void save(const QString& title, const QString& filters, const QString& name,
              const ExportJob::Order& order);
    void start(const ExportJob::Order& order);
    void finish(ExportJob* job, const QString& error);
    void cancelNewest();
    void drop(ExportJob* job);
    void showProgress();

    Dashboard& dashboard_;
    Notice& notice_;
    ExportProgress* progress_;
    QList<ExportJob*> jobs_;
    QTimer ticker_; ///< a study may not tell its progress, so the seconds show that it is alive
};

} // namespace trapeze::ui
