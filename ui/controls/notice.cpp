#include "ui/controls/notice.h"

#include "ui/style/theme.h"

namespace trapeze::ui {

Notice::Notice(QWidget* parent) : QLabel(parent) {
    setObjectName("notice");
    setTextFormat(Qt::PlainText);
    setWordWrap(true);
    setMargin(10);
    setAutoFillBackground(true);
    hide();
    timer_.setSingleShot(true);
    connect(&timer_, &QTimer::timeout, this, &QWidget::hide);
}

void Notice::tell(const QString& text) {
    constexpr int millisecondsPerLetter = 100; // slow reading, with a look at the plots
    present(text, theme().ink, std::max(3000, millisecondsPerLetter * static_cast<int>(text.size())));
}

void Notice::warn(const QString& text) {
    present(text, theme().alarm, 20'000);
}

void Notice::present(const QString& text, const QColor& colour, int milliseconds) {
    QPalette colours;
    colours.setColor(QPalette::Window, colour);
    colours.setColor(QPalette::WindowText, theme().paper);
    setPalette(colours);
    setFont(theme().font());
    setText(text);
    const QSize room = parentWidget()->size();
    const int wide = std::min(room.width() * 2 / 3, fontMetrics().horizontalAdvance(text) + 4 * margin());
    setGeometry((room.width() - wide) / 2, room.height() - heightForWidth(wide) - 24, wide,
                heightForWidth(wide));
    show();
    raise();
    timer_.start(milliseconds);
}

void Notice::mousePressEvent(QMouseEvent* /*event*/) {
    hide();
}

} // namespace trapeze::ui
