#include "ui/export/sweep_dialog.h"

#include "ui/controls/small_widgets.h"
#include "ui/export/figure.h"
#include "ui/style/theme.h"

#include <QDialogButtonBox>
#include <QFormLayout>

namespace trapeze::ui {

SweepDialog::SweepDialog(Dashboard& dashboard)
    : QDialog(&dashboard), scene_(dashboard.document().scene()), parameter_(new QComboBox),
      from_(new QLineEdit), to_(new QLineEdit), frames_(new QSpinBox), view_(new QComboBox),
      message_(paragraph()) {
    setWindowTitle(tr("Export a sweep"));
    setAttribute(Qt::WA_DeleteOnClose);
    for (const Parameter parameter : allParameters) {
        if (whyUnused(scene_, parameter).empty())
            parameter_->addItem(qt(symbolOf(parameter)), static_cast<int>(parameter));
    }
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
    const SliderScale scale(scene_, parameter());
    from_->setText(qt(scale.textAt(0, valueOf(scene_, parameter()))));
    to_->setText(qt(scale.textAt(1, valueOf(scene_, parameter()))));
}

FrameExporter::Job SweepDialog::job() const {
    return {scene_,
            {parameter(), from_->text().toStdString(), to_->text().toStdString(), frames_->value()},
            view_->currentData().toString(),
            {1440, 900},
            {}};
}

void SweepDialog::accept() {
    try {
        framesOf(scene_, job().sweep);
        QDialog::accept();
    } catch (const InputError& error) {
        message_->setText(error.what());
    }
}

} // namespace trapeze::ui
