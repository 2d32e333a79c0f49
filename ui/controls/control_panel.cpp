#include "ui/controls/control_panel.h"

#include "ui/controls/comparison_panel.h"
#include "ui/controls/contour_panel.h"
#include "ui/controls/problem_panel.h"
#include "ui/controls/term_stepper.h"
#include "ui/style/theme.h"

#include <QVBoxLayout>

namespace trapeze::ui {

ControlPanel::ControlPanel(Document& document) {
    setFrameShape(QFrame::NoFrame);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Expanding);
    setFocusPolicy(Qt::NoFocus);
    setWidgetResizable(true);
    auto* content = new QWidget;
    auto* column = new QVBoxLayout(content);
    column->setContentsMargins(12, 8, 10, 6);
    column->setSpacing(3);
    column->addWidget(new ProblemPanel(document));
    column->addSpacing(14);
    column->addWidget(new ContourPanel(document));
    column->addWidget(new TermStepper(document));
    column->addSpacing(2);
    column->addWidget(new ComparisonPanel(document));
    column->addStretch();
    setWidget(content);
}

QSize ControlPanel::sizeHint() const {
    return {qRound(272 * std::sqrt(theme().scale)), 400};
}

} // namespace trapeze::ui
