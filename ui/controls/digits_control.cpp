#include "ui/controls/digits_control.h"

#include "ui/controls/small_widgets.h"

#include <QHBoxLayout>

namespace trapeze::ui {

DigitsControl::DigitsControl(Document& document)
    : document_(document), choice_(new QComboBox), progress_(new QProgressBar),
      stop_(smallButton("stop", tr("Stop"), tr("Give up the work that is under way"))) {
    choice_->setObjectName("precision");
    choice_->setAccessibleName(tr("Precision"));
    choice_->setToolTip(tr("Run the same sums with more digits, to see them double far below 10⁻¹⁶"));
    choice_->addItem(tr("doubles"), 0);
    for (const int digits : {30, 60, 100, limits::digits})
        choice_->addItem(tr("%1 digits").arg(digits), digits);
    progress_->setObjectName("digits progress");
    progress_->setAccessibleName(tr("Progress"));
    progress_->setMaximumWidth(110);
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(0, 0, 4, 0);
    layout->addWidget(progress_);
    layout->addWidget(stop_);
    layout->addWidget(choice_);

    connect(choice_, &QComboBox::activated, this, [this] {
        document_.editMethod(tr("change the precision"),
                             [this](Method& method) { method.digits = choice_->currentData().toInt(); });
    });
    connect(&document, &Document::progressed, this, [this](double share) {
        progress_->setMaximum(100);
        progress_->setValue(qRound(100 * share));
        silence_.start();
        showProgress(true);
    });
    // Some stages cannot tell how far they are, and a bar that stood at 99 % would look hung.
    silence_.setInterval(1000);
    silence_.setSingleShot(true);
    connect(&silence_, &QTimer::timeout, progress_,
            [this] { progress_->setMaximum(progress_->isVisible() ? 0 : 100); });
    connect(stop_, &QToolButton::clicked, &document, &Document::stop);
    for (const auto ended : {&Document::studyChanged, &Document::diagnosisChanged})
        connect(&document, ended, this, [this] { showProgress(false); });
    connect(&document, &Document::sceneChanged, this, &DigitsControl::showScene);
    showScene();
}

void DigitsControl::showScene() {
    const int digits = document_.scene().method.digits;
    if (choice_->findData(digits) < 0)
        choice_->addItem(tr("%1 digits").arg(digits), digits);
    choice_->setCurrentIndex(choice_->findData(digits));
    showProgress(false);
}

void DigitsControl::showProgress(bool shown) {
    progress_->setVisible(shown);
    stop_->setVisible(shown);
}

} // namespace trapeze::ui
