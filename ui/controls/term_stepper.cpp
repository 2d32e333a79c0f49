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
    if (document_.study() == nullptr || document_.study()->plot.mesh.empty())
        return;
    const std::vector<MeshPoint>& mesh = document_.study()->plot.mesh;
    const auto before =
        static_cast<std::ptrdiff_t>(document_.termsShown().value_or(terms > 0 ? 0 : mesh.size()));
    auto shown = static_cast<std::size_t>(std::clamp<std::ptrdiff_t>(before + terms, 1, std::ssize(mesh)));
    // A corner is one point, so its two terms come and go together.
    if (shown < mesh.size() && mesh[shown].count == mesh[shown - 1].count)
        shown = terms > 0 || shown == 1 ? shown + 1 : shown - 1;
    document_.showTerms(shown);
}

void TermStepper::showCount() {
    const std::optional<std::size_t> shown = document_.termsShown();
    count_->setText(
        shown && !document_.shownMesh().empty()
            ? tr("Point %1 of %2").arg(document_.shownMesh().back().count).arg(document_.study()->plot.points)
            : tr("Term by term"));
    all_->setVisible(shown.has_value());
}

} // namespace trapeze::ui
