#include "ui/views/pane.h"

#include "ui/controls/small_widgets.h"

namespace trapeze::ui {

Pane::Pane(QWidget* title, QWidget* content)
    : header_(new QHBoxLayout), enlarge_(smallButton(content->objectName() + " enlarge", "⤢",
                                                     tr("Show this view alone, or all views again"))) {
    enlarge_->setCheckable(true);
    header_->setContentsMargins(8, 0, 4, 0);
    header_->setSpacing(0);
    header_->addWidget(title, 1);
    header_->addWidget(enlarge_);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(0, 2, 0, 0);
    layout->setSpacing(0);
    layout->addLayout(header_);
    layout->addWidget(content, 1);
}

QToolButton* Pane::addButton(const QString& name, const QString& text, const QString& tip) {
    QToolButton* button = smallButton(name, text, tip);
    addToHeader(button);
    return button;
}

void Pane::addToHeader(QWidget* widget) {
    header_->insertWidget(header_->count() - 1, widget);
}

} // namespace trapeze::ui
