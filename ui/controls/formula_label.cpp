#include "ui/controls/formula_label.h"

#include "ui/style/theme.h"

#include <QEvent>

namespace trapeze::ui {

FormulaLabel::FormulaLabel(Document& document) : document_(document) {
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    connect(&document, &Document::sceneChanged, this, &FormulaLabel::typesetAgain);
    typesetAgain();
}

void FormulaLabel::typesetAgain() {
    const ParsedContour& contour = document_.parsed().contour;
    const std::string& variable = document_.scene().problem.variable;
    const std::string source = variable + " = " + contour.spelled.text + " " + contour.spelled.range;
    if (std::exchange(source_, source) == source)
        return;
    box_ = typesetContour(contour, variable, 17 * theme().scale);
    setAccessibleName(qt(source));
    updateGeometry();
    update();
}

QSize FormulaLabel::sizeHint() const {
    // A height that rarely changes keeps the controls below from jumping while the user types.
    return {theme().px(200), theme().px(box_.height() > theme().px(32) ? 44 : 28)};
}

void FormulaLabel::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.setPen(theme().ink);
    drawFitted(painter, box_, QRectF(rect()).adjusted(2, 0, -2, 0));
}

void FormulaLabel::changeEvent(QEvent* event) {
    if (event->type() == QEvent::FontChange) {
        source_.clear();
        typesetAgain();
    }
}

} // namespace trapeze::ui
