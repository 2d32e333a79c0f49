#include "ui/controls/term_stepper.h"

#include "ui/controls/small_widgets.h"

#include <QHBoxLayout>

namespace trapeze::ui {

TermStepper::TermStepper(Document& document)
    : document_(document), count_(new QLabel),
      all_(smallButton("all terms", tr("All"), tr("Show the whole sum again"))) {
    count_->setObjectName("term count");
    count_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(count_, 1);
    layout->addWidget(all_);
    for (const int terms : {-1, 1}) {
        QToolButton* button = terms < 0 ? smallButton("one term fewer", "−", tr("Take back a term (,)"))
                                        : smallButton("one term more", "+", tr("Add the next term (.)"));
        button->setAutoRepeat(true);
        button->setAutoRaise(false);
        layout->addSpacing(2);
        layout->addWidget(button);
        connect(button, &QToolButton::clicked, this, [this, terms] { step(terms); });
    }
    connect(all_, &QToolButton::clicked, this, [this] { document_.showTerms(std::nullopt); });
    connect(&document, &Document::studyChanged, this, &TermStepper::showCount);
    showCount();
}

void TermStepper::step(int terms) {
    if (document_.study() == nullptr)
        return;
    const std::ptrdiff_t total = std::ssize(document_.study()->plot.mesh);
    const auto shown = static_cast<std::ptrdiff_t>(
        document_.termsShown().value_or(terms > 0 ? 0 : document_.shownMesh().size()));
    document_.showTerms(
        static_cast<std::size_t>(std::min(std::max<std::ptrdiff_t>(shown + terms, 1), total)));
}

void TermStepper::showCount() {
    const std::optional<std::size_t> shown = document_.termsShown();
    count_->setText(shown ? tr("Term %1 of %2").arg(*shown).arg(document_.study()->plot.mesh.size())
                          : tr("Term by term"));
    all_->setVisible(shown.has_value());
}

} // namespace trapeze::ui
