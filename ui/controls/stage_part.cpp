#include "ui/controls/stage_part.h"

#include "ui/controls/small_widgets.h"
#include "ui/style/theme.h"

#include <QEvent>
#include <QPainter>

namespace trapeze::ui {

Ring::Ring(const Document& document, const std::string& part, QWidget* target) : QWidget(target) {
    setObjectName("ring round " + qt(part));
    setAttribute(Qt::WA_TransparentForMouseEvents);
    target->installEventFilter(this);
    const auto showStage = [this, &document, part] {
        setGeometry(parentWidget()->rect());
        setVisible(document.stage().pointsAt(part));
        raise();
    };
    connect(&document, &Document::stageChanged, this, showStage);
    showStage();
}

bool Ring::eventFilter(QObject* /*watched*/, QEvent* event) {
    if (event->type() == QEvent::Resize)
        setGeometry(parentWidget()->rect());
    return false;
}

void Ring::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    for (const QPen& pen : {QPen(faded(theme().ink, 0.5), 4), QPen(theme().highlight, 3)}) {
        painter.setPen(pen);
        painter.drawRoundedRect(rect().adjusted(2, 2, -2, -2), 6, 6);
    }
}

StagePart::StagePart(const Document& document, std::string name, std::string group, QWidget* parent)
    : QWidget(parent), document_(document), name_(std::move(name)), group_(std::move(group)) {
    setObjectName("part " + qt(name_));
    new Ring(document, name_, this);
    connect(&document, &Document::stageChanged, this, &StagePart::showStage);
}

void StagePart::setWanted(bool wanted) {
    wanted_ = wanted;
    showStage();
}

void StagePart::showStage() {
    const Stage& stage = document_.stage();
    const int margin = stage.pointsAt(name_) ? 7 : 0;
    setContentsMargins(margin, margin, margin, margin);
    setVisible(wanted_ && (stage.shows(name_) || stage.shows(group_)));
}

QWidget* staged(const Document& document, const std::string& name, std::initializer_list<QWidget*> widgets) {
    auto* part = new StagePart(document, name);
    QVBoxLayout* column = tightColumn(part);
    for (QWidget* widget : widgets)
        column->addWidget(widget);
    return part;
}

} // namespace trapeze::ui
