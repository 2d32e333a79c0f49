#include "ui/controls/control_panel.h"

#include "ui/controls/comparison_panel.h"
#include "ui/controls/contour_panel.h"
#include "ui/controls/problem_panel.h"
#include "ui/controls/stage_part.h"
#include "ui/controls/term_stepper.h"
#include "ui/style/theme.h"

#include <QVBoxLayout>

namespace trapeze::ui {

namespace {

constexpr int gapHeight = 14; // between the question and the method

} // namespace

ControlPanel::ControlPanel(Document& document)
    : controls_(new QWidget), gap_(new QSpacerItem(0, gapHeight, QSizePolicy::Minimum, QSizePolicy::Fixed)) {
    setFrameShape(QFrame::NoFrame);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Expanding);
    setFocusPolicy(Qt::NoFocus);
    setWidgetResizable(true);
    QVBoxLayout* column = tightColumn(controls_);
    column->addWidget(new ProblemPanel(document));
    column->addItem(gap_);
    column->addWidget(new ContourPanel(document));
    column->addWidget(staged(document, "stepper", {new TermStepper(document)}));

    column->addWidget(new ComparisonPanel(document));

    setWidget(new QWidget);
    auto* home = new QVBoxLayout(widget());
    home->setContentsMargins(12, 8, 10, 6);
    home->addWidget(controls_);
    home->addStretch();
}

void ControlPanel::lendTo(QBoxLayout* borrower) {
    if (isAncestorOf(controls_) == (borrower == nullptr))
        return;
    gap_->changeSize(0, borrower != nullptr ? 0 : gapHeight, QSizePolicy::Minimum, QSizePolicy::Fixed);
    controls_->layout()->invalidate();
    (borrower != nullptr ? borrower : static_cast<QBoxLayout*>(widget()->layout()))
        ->insertWidget(0, controls_);
    setHidden(borrower != nullptr);
}

QSize ControlPanel::sizeHint() const {
    return {qRound(272 * std::sqrt(theme().scale)), 400};
}

} // namespace trapeze::ui
