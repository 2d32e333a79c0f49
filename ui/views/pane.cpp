#include "ui/views/pane.h"

#include "ui/controls/small_widgets.h"
#include "ui/controls/stage_part.h"

namespace trapeze::ui {

Pane::Pane(Document& document, QWidget* title, QWidget* content, QList<QWidget*> views)
    : options_(new QHBoxLayout(new StagePart(document, "options"))),
      enlarge_(smallButton(content->objectName() + " enlarge", "⤢",
                           tr("Show this view alone, or all views again"))),
      views_(std::move(views)) {
    enlarge_->setCheckable(true);
    options_->setContentsMargins({});
    options_->setSpacing(0);
    options_->addWidget(enlarge_);
    auto* header = new QHBoxLayout;
    header->setContentsMargins(8, 0, 4, 0);
    header->setSpacing(0);
    header->addWidget(title, 1);
    header->addWidget(options_->parentWidget());
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(0, 2, 0, 0);
    layout->setSpacing(0);
    layout->addLayout(header);
    layout->addWidget(content, 1);
}

QToolButton* Pane::addButton(const QString& name, const QString& text, const QString& tip) {
    QToolButton* button = smallButton(name, text, tip);
    addToHeader(button);
    return button;
}

void Pane::addToHeader(QWidget* widget) {
    options_->insertWidget(options_->count() - 1, widget);
}

} // namespace trapeze::ui
