#include "ui/export/sweep_dialog.h"

#include "ui/controls/small_widgets.h"
#include "ui/export/figure.h"
#include "ui/style/theme.h"

#include <QDialogButtonBox>
#include <QFormLayout>

namespace trapeze::ui {

SweepDialog::SweepDialog(Dashboard& dashboard)
    : QDialog(&dashboard), scene_(dashboard.document().parsed()),
      sceneView_(dashboard.document().scene().view), parameter_(new QComboBox), from_(new QLineEdit),
      to_(new QLineEdit), frames_(new QSpinBox), view_(new QComboBox), message_(paragraph()) {
    setWindowTitle(tr("Export a sweep"));
    setAttribute(Qt::WA_DeleteOnClose);
    for (const Slider& slider : scene_.sliders)
        parameter_->addItem(qt(slider.parameter.symbol));
    frames_->setRange(2, limits::frames);
    frames_->setValue(30);
    view_->addItem(tr("All views"), wholeSet);
    for (const QString& name : dashboard.viewNames())
        view_->addItem(dashboard.part(name)->title(), name);
    message_->setForegroundRole(QPalette::BrightText);

    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    auto* form = new QFormLayout(this);
    form->addRow(tr("&Sweep"), parameter_);
    form->addRow(tr("&From"), from_);
    form->addRow(tr("&To"), to_);
    form->addRow(tr("F&rames"), frames_);
    form->addRow(tr("&View"), view_);
    form->addRow(message_);
    form->addRow(buttons);
    connect(buttons, &QDialogButtonBox::accepted, this, &SweepDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(parameter_, &QComboBox::currentIndexChanged, this, &SweepDialog::suggestRange);
    suggestRange();
}

void SweepDialog::suggestRange() {
    from_->setText(qt(slider().textAt(0)));
    to_->setText(qt(slider().textAt(1)));
}

ExportJob::Order SweepDialog::order() const {
    return {.snapshot = {{scene_.typed.problem, scene_.method(), sceneView_}},
            .view = view_->currentData().toString(),
            .size = {1440, 900},
            .sweep = SweepPlan{slider().parameter.name, from_->text().toStdString(),
                               to_->text().toStdString(), frames_->value()}};
}

void SweepDialog::accept() {
    try {
        framesOf(scene_.typed, *order().sweep);
        QDialog::accept();
    } catch (const InputError& error) {
        message_->setText(error.what());
    }
}

} // namespace trapeze::ui
