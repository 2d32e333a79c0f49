#include "ui/views/pane.h"

#include "ui/controls/small_widgets.h"
#include "ui/controls/stage_part.h"
#include "ui/plot/figure_part.h"
#include "ui/style/theme.h"

namespace trapeze::ui {
namespace {

QString titleOfView(const QWidget* view) {
    return dynamic_cast<const FigurePart&>(*view).title();
}

} // namespace

Pane::Pane(Document& document, Room room)
    : document_(document), title_(heading({})), tabs_(new QTabBar), stack_(new QStackedWidget),
      options_(new QHBoxLayout(new StagePart(document, "options"))) {
    for (const ViewRow& row : viewTable()) {
        if (row.room == room)
            addView(row);
    }
    title_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred); // or its words would move the panes
    tabs_->setObjectName(room == Room::Tabs ? "tabs" : front()->objectName() + " tabs");
    tabs_->setAccessibleName(tr("Views"));
    tabs_->setDrawBase(false);
    tabs_->setExpanding(false);
    enlarge_ =
        smallButton(front()->objectName() + " enlarge", "⤢", tr("Show this view alone, or all views again"));
    enlarge_->setCheckable(true);
    options_->setContentsMargins({});
    options_->setSpacing(0);
    options_->addWidget(enlarge_);

    auto* header = new QHBoxLayout;
    header->setContentsMargins(8, 0, 4, 0);
    header->setSpacing(0);
    header->addWidget(tabs_, 1);
    header->addWidget(title_, 1);
    header->addWidget(options_->parentWidget());
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(0, 2, 0, 0);
    layout->setSpacing(0);
    layout->addLayout(header);
    layout->addWidget(stack_, 1);

    connect(stack_, &QStackedWidget::currentChanged, this, &Pane::frontChanged);
    connect(tabs_, &QTabBar::currentChanged, this, [this](int index) {
        const QString name = views_.at(index)->objectName();
        bringToFront(name);
        emit tabChosen(name);
    });
    showStage();
}

void Pane::addView(const ViewRow& row) {
    QWidget* view = row.make(document_);
    view->setObjectName(qt(row.name));
    views_ << view;
    stack_->addWidget(view);
    tabs_->setTabToolTip(tabs_->addTab(row.tabLabel), titleOfView(view));
}

void Pane::setTitleSuffix(const QString& suffix) {
    titleSuffix_ = suffix;
    showFront();
}

void Pane::bringToFront(const QString& name) {
    const auto named = std::ranges::find(views_, name, &QObject::objectName);
    stack_->setCurrentWidget(named == views_.end() ? views_.front() : *named);
    showFront();
}

void Pane::showFront() {
    const QSignalBlocker blocker(tabs_);
    tabs_->setCurrentIndex(stack_->currentIndex());
    title_->setText(titleOfView(front()) + titleSuffix_);
}

bool Pane::isStaged(const QWidget* view) const {
    return document_.stage().shows(view->objectName().toStdString());
}

bool Pane::isOnStage() const {
    return std::ranges::any_of(views_, [this](const QWidget* view) { return isStaged(view); });
}

void Pane::showStage() {
    const bool tabbed =
        !tabs_->tabText(0).isEmpty() &&
        std::ranges::count_if(views_, [this](const QWidget* view) { return isStaged(view); }) > 1;
    tabs_->setVisible(tabbed);
    title_->setVisible(!tabbed);
    const QSignalBlocker blocker(tabs_);
    for (int index = 0; index < tabs_->count(); ++index)
        tabs_->setTabVisible(index, !tabbed || isStaged(views_.at(index)));
    showFront();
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
