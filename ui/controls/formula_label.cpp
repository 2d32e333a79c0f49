#include "ui/controls/formula_label.h"

#include "core/scene/automatic.h"
#include "core/scene/catalogue.h"
#include "ui/style/theme.h"

#include <QEvent>

namespace trapeze::ui {

FormulaLabel::FormulaLabel(Document& document, Part part) : document_(document), part_(part) {
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    connect(&document, &Document::sceneChanged, this, &FormulaLabel::typesetAgain);
    typesetAgain();
}

void FormulaLabel::typesetAgain() {
    const Scene& scene = document_.scene();
    const Scene shown = unfolded(scene);
    const std::string source = part_ == Part::Integral ? scene.integral + shown.integrand
                                                       : spelledOut(entryOf(shown), shown.contour).text;
    if (std::exchange(source_, source) == source)
        return;
    const double size = 17 * theme().scale;
    box_ = part_ == Part::Integral ? typesetIntegral(scene, size, width()) : typesetContour(scene, size);
    setAccessibleName(qt(source));
    updateGeometry();
    update();
}

QSize FormulaLabel::sizeHint() const {
    // A height that rarely changes keeps the controls below from jumping while the user types.
    return {theme().px(200), theme().px(part_ == Part::Integral          ? 78
                                        : box_.height() > theme().px(32) ? 44
                                                                         : 28)};
}

void FormulaLabel::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.setPen(theme().ink);
    drawFitted(painter, box_, QRectF(rect()).adjusted(2, 0, -2, 0));
}

bool FormulaLabel::event(QEvent* event) {
    if (event->type() == QEvent::Resize || event->type() == QEvent::FontChange) {
        source_.clear();
        typesetAgain();
    }
    return QWidget::event(event);
}

} // namespace trapeze::ui
