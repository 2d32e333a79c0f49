#include "ui/export/exports.h"

#include "core/report/digit_table.h"
#include "core/report/report.h"
#include "ui/controls/file_chooser.h"
#include "ui/document/files.h"
#include "ui/export/figure.h"
#include "ui/export/sweep_dialog.h"

#include <QApplication>
#include <QClipboard>
#include <QFileInfo>
#include <QProgressDialog>

namespace trapeze::ui {
namespace {

const QString figureFilters = "PNG image (*.png);;PDF (*.pdf);;SVG (*.svg)";
const QString csvFilter = "CSV (*.csv)";

/// Pixels for each unit of a figure's layout: enough for a slide or for print.
constexpr int sharpness = 2;

bool allows(const QString& filters, const QString& path) {
    return filters.contains("*." + QFileInfo(path).suffix().toLower() + ")");
}

} // namespace

Exports::Exports(Dashboard& dashboard, Notice& notice)
    : QObject(&dashboard), dashboard_(dashboard), notice_(notice) {}

QSize Exports::sizeOf(const QString& view) const {
    return sharpness * (view == wholeSet  ? QSize(1440, 900)
                        : view == "plane" ? QSize(640, 556)
                                          : QSize(800, 556));
}

void Exports::save(const QString& title, const QString& filters, const QString& name,
                   const std::function<QByteArray(const QString&)>& contents) {
    chooseFileToSave(&dashboard_, title, filters, name, [=, this](const QString& path) {
        if (!allows(filters, path))
            return notice_.warn(
                tr("Not saved: the name must end as one of %1.").arg(QString(filters).replace(";;", ", ")));
        dashboard_.document().whenSettled(this, [=, this] {
            notice_.tell(tr("Saving…"));
            dashboard_.window()->repaint(); // a figure with a map takes seconds
            try {
                writeAtomically(path, contents(QFileInfo(path).suffix().toLower()));
                notice_.tell(tr("Saved %1").arg(path));
            } catch (const std::runtime_error& error) {
                notice_.warn(tr("Not saved: %1.").arg(error.what()));
            }
        });
    });
}

void Exports::saveFigure(const QString& view) {
    save(tr("Export a figure"), figureFilters, view == wholeSet ? "trapeze" : view,
         [this, view](const QString& suffix) {
             return figureFile(dashboard_, view, suffix == "png" ? sizeOf(view) : sizeOf(view) / sharpness,
                               suffix);
         });
}

void Exports::copyFigure(const QString& view) {
    dashboard_.document().whenSettled(this, [this, view] {
        try {
            QApplication::clipboard()->setImage(figureImage(dashboard_, view, sizeOf(view)));
            notice_.tell(tr("The figure is on the clipboard."));
        } catch (const std::runtime_error& error) {
            notice_.warn(tr("Not copied: %1.").arg(error.what()));
        }
    });
}

void Exports::saveTerms() {
    save(tr("Save the terms"), csvFilter, "terms",
         [this](const QString&) { return QByteArray::fromStdString(termsAsCsv(study())); });
}

void Exports::saveErrors() {
    save(tr("Save the errors"), csvFilter, "errors",
         [this](const QString&) { return QByteArray::fromStdString(errorsAsCsv(study())); });
}

void Exports::saveDigits() {
    save(tr("Save the digits table"), csvFilter + ";;LaTeX (*.tex)", "digits", [this](const QString& suffix) {
        return QByteArray::fromStdString(suffix == "tex" ? toLatex(digitTable(study())) : rowsAsCsv(study()));
    });
}

void Exports::saveSweep() {
    auto* dialog = new SweepDialog(dashboard_);
    connect(dialog, &QDialog::accepted, this, [this, dialog] {
        chooseFileToSave(&dashboard_, tr("Name the frames"), figureFilters, "frame",
                         [this, job = dialog->job()](const QString& path) mutable {
                             if (!allows(figureFilters, path))
                                 return notice_.warn(
                                     tr("Not saved: the name must end in .png, .pdf or .svg."));
                             job.path = path;
                             auto* progress = new QProgressDialog(tr("Writing frames…"), tr("Cancel"), 0,
                                                                  job.sweep.frames + 1, &dashboard_);
                             const auto* exporter = new ExportJob(job, progress);
                             connect(exporter, &ExportJob::progressed, progress, &QProgressDialog::setValue);
                             connect(progress, &QProgressDialog::canceled, progress, &QObject::deleteLater);
                             connect(exporter, &ExportJob::finished, this,
                                     [this, progress, count = job.sweep.frames](const QString& error) {
                                         error.isEmpty() ? notice_.tell(tr("Saved %1 frames.").arg(count))
                                                         : notice_.warn(tr("Not saved: %1.").arg(error));
                                         progress->deleteLater();
                                     });
                             progress->show();
                         });
    });
    dialog->open();
}

} // namespace trapeze::ui
