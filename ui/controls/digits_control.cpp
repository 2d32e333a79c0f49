#include "ui/controls/digits_control.h"

#include <QHBoxLayout>

namespace trapeze::ui {

DigitsControl::DigitsControl(Document& document)
    : document_(document), choice_(new QComboBox), progress_(new QProgressBar) {
    choice_->setObjectName("precision");
    choice_->setAccessibleName(tr("Precision"));
    choice_->setToolTip(tr("Run the same sums with more digits, to see them double far below 10⁻¹⁶"));
    choice_->addItem(tr("doubles"), 0);
    for (const int digits : {30, 60, 100, limits::digits})
        choice_->addItem(tr("%1 digits").arg(digits), digits);
    progress_->setObjectName("digits progress");
    progress_->setAccessibleName(tr("Progress of the sums"));
    progress_->setMaximumWidth(110);
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(0, 0, 4, 0);
    layout->addWidget(progress_);
    layout->addWidget(choice_);

    connect(choice_, &QComboBox::activated, this, [this] {
        document_.editMethod(tr("change the precision"),
                             [this](Method& method) { method.digits = choice_->currentData().toInt(); });
    });
    connect(&document, &Document::progressed, this, [this](double share) {
        progress_->setValue(qRound(100 * share));
        progress_->show();
    });
    connect(&document, &Document::studyChanged, progress_, &QWidget::hide);
    connect(&document, &Document::sceneChanged, this, &DigitsControl::showScene);
    showScene();
}

void DigitsControl::showScene() {
    const int digits = document_.scene().method.digits;
    if (choice_->findData(digits) < 0)
        choice_->addItem(tr("%1 digits").arg(digits), digits);
    choice_->setCurrentIndex(choice_->findData(digits));
    progress_->hide();
}

} // namespace trapeze::ui
