#include "ui/export/exports.h"

#include "core/report/digit_table.h"
#include "core/report/report.h"
#include "ui/controls/file_chooser.h"
#include "ui/export/figure.h"
#include "ui/export/sweep_dialog.h"

#include <QFileInfo>

namespace trapeze::ui {
namespace {

const QString figureFilters = "PNG image (*.png);;PDF (*.pdf);;SVG (*.svg)";
const QString csvFilter = "CSV (*.csv)";

/// Pixels for each unit of a figure's layout: enough for a slide or for print.
constexpr int sharpness = 2;

bool allows(const QString& filters, const QString& path) {
    return filters.contains("*." + QFileInfo(path).suffix().toLower() + ")");
}

QSize layoutSizeOf(const QString& view) {
    return view == wholeSet ? QSize(1440, 900) : view == "plane" ? QSize(640, 556) : QSize(800, 556);
}

} // namespace

Exports::Exports(QMainWindow& window, Dashboard& dashboard, Notice& notice)
    : QObject(&dashboard), dashboard_(dashboard), notice_(notice), progress_(new ExportProgress(window)) {
    connect(progress_, &ExportProgress::cancelled, this, &Exports::cancelNewest);
    connect(&ticker_, &QTimer::timeout, this, &Exports::showProgress);
}

ExportJob::Order Exports::figureOrder(const QString& view) const {
    ExportJob::Order order{dashboard_.document().snapshot(), view, sharpness * layoutSizeOf(view)};
    for (PlotView* plot : dashboard_.findChildren<PlotView*>())
        order.framings[plot->objectName()] = plot->framing();
    return order;
}

void Exports::chooseFile(const QString& title, const QString& filters, const QString& name,
                         const std::function<void(const QString&)>& use) {
    chooseFileToSave(&dashboard_, title, filters, name, [this, filters, use](const QString& path) {
        if (allows(filters, path))
            use(path);
        else
            notice_.warn(
                tr("Not saved: the name must end as one of %1.").arg(QString(filters).replace(";;", ", ")));
    });
}

void Exports::save(const QString& title, const QString& filters, const QString& name,
                   const ExportJob::Order& order) {
    chooseFile(title, filters, name, [this, order](const QString& path) {
        ExportJob::Order placed = order;
        placed.path = path;
        start(placed);
    });
}

void Exports::saveFigure(const QString& view) {
    chooseFile(tr("Export a figure"), figureFilters, view == wholeSet ? "trapeze" : view,
               [this, asked = figureOrder(view)](const QString& path) {
                   ExportJob::Order order = asked;
                   order.path = path;
                   if (!path.endsWith(".png", Qt::CaseInsensitive))
                       order.size = layoutSizeOf(order.view);
                   start(order);
               });
}

void Exports::copyFigure(const QString& view) {
    start(figureOrder(view));
}

void Exports::saveTerms() {
    save(tr("Save the terms"), csvFilter, "terms",
         {.snapshot = dashboard_.document().snapshot(), .table = termsAsCsv});
}

void Exports::saveErrors() {
    save(tr("Save the errors"), csvFilter, "errors",
         {.snapshot = dashboard_.document().snapshot(), .table = errorsAsCsv});
}

void Exports::saveDigits() {
    chooseFile(tr("Save the digits table"), csvFilter + ";;LaTeX (*.tex)", "digits",
               [this, snapshot = dashboard_.document().snapshot()](const QString& path) {
                   const auto table = [latex =
                                           path.endsWith(".tex", Qt::CaseInsensitive)](const Study& study) {
                       return latex ? toLatex(digitTable(study)) : rowsAsCsv(study);
                   };
                   start({.snapshot = snapshot, .path = path, .table = table});
               });
}

void Exports::saveSweep() {
    auto* dialog = new SweepDialog(dashboard_);
    connect(dialog, &QDialog::accepted, this,
            [this, dialog] { save(tr("Name the frames"), figureFilters, "frame", dialog->order()); });
    dialog->open();
}

void Exports::start(const ExportJob::Order& order) {
    // Or a slow export would write over a later one to the same place.
    for (ExportJob* earlier : QList(jobs_)) {
        if (earlier->order().path == order.path &&
            earlier->order().sweep.has_value() == order.sweep.has_value())
            drop(earlier);
    }
    auto* job = new ExportJob(order, this);
    jobs_ << job;
    ticker_.start(250);
    connect(job, &ExportJob::progressed, this, &Exports::showProgress);
    connect(job, &ExportJob::finished, this, [this, job](const QString& error) { finish(job, error); });
    showProgress();
}

void Exports::finish(ExportJob* job, const QString& error) {
    const ExportJob::Order& order = job->order();
    if (!error.isEmpty())
        notice_.warn((order.path.isEmpty() ? tr("Not copied: %1.") : tr("Not saved: %1.")).arg(error));
    else if (order.sweep)
        notice_.tell(tr("Saved %1 frames.").arg(order.sweep->frames));
    else
        notice_.tell(order.path.isEmpty() ? tr("The figure is on the clipboard.")
                                          : tr("Saved %1").arg(order.path));
    drop(job);
    emit ended(error.isEmpty());
}

void Exports::cancelNewest() {
    if (!isBusy())
        return;
    notice_.tell(jobs_.back()->order().sweep ? tr("The export is cancelled. The frames so far stay.")
                                             : tr("The export is cancelled."));
    drop(jobs_.back());
    emit ended(false);
}

void Exports::cancelAll() {
    while (isBusy())
        drop(jobs_.back());
}

void Exports::drop(ExportJob* job) {
    jobs_.removeOne(job);
    job->abandon();
    showProgress();
}

void Exports::showProgress() {
    if (!isBusy()) {
        ticker_.stop();
        return progress_->hide();
    }
    const QString& path = jobs_.back()->order().path;
    const QString words =
        path.isEmpty() ? tr("Copying the figure") : tr("Exporting %1").arg(QFileInfo(path).fileName());
    const QString all = jobs_.size() == 1 ? words : tr("%1, and %2 more").arg(words).arg(jobs_.size() - 1);
    progress_->present(closesAfterwards ? tr("%1, then quitting").arg(all) : all, jobs_.back()->share(),
                       jobs_.back()->secondsRun());
}

} // namespace trapeze::ui
