#include "ui/views/dashboard.h"

#include "ui/controls/digits_control.h"
#include "ui/controls/small_widgets.h"
#include "ui/controls/stage_part.h"
#include "ui/plot/plot_view.h"
#include "ui/views/answer_view.h"
#include "ui/views/digits_view.h"
#include "ui/views/switches.h"

#include <QMenu>

namespace trapeze::ui {
namespace {

QSplitter* addSplitter(QWidget* into, const QString& name, Qt::Orientation orientation) {
    auto* splitter = new QSplitter(orientation, into);
    splitter->setObjectName(name);
    splitter->setChildrenCollapsible(false);
    return splitter;
}

/// Sizes far above any screen's make a splitter share its room in these proportions.
void share(QSplitter* splitter, int firstPercent) {
    splitter->setSizes({firstPercent * 1000, (100 - firstPercent) * 1000});
}

} // namespace

Dashboard::Dashboard(Document& document) : document_(document), answer_(new AnswerView(document)) {
    setBackgroundRole(QPalette::Base);
    setAutoFillBackground(true);
    QSplitter* panes = addSplitter(this, "dashboard", Qt::Vertical);
    QVBoxLayout* column = tightColumn(this);
    column->setSpacing(0);
    column->addWidget(answer_);
    column->addWidget(panes, 1);
    QSplitter* plots = addSplitter(panes, "plots", Qt::Horizontal);
    QSplitter* texts = addSplitter(panes, "texts", Qt::Horizontal);

    addPlanePane(plots);
    QSplitter* right = addSplitter(plots, "right", Qt::Vertical);
    addTabsPane(right);
    addErrorPane(right);
    addTextPanes(texts);
    share(texts, 52);
    share(panes, 72);
    share(plots, 52);
    share(right, 48);

    active_ = panes_[Room::Plane]->front();
    connect(qApp, &QApplication::focusChanged, this,
            [this](QWidget*, QWidget* now) { active_ = views_.contains(now) ? now : active_; });
    connect(&document, &Document::sceneChanged, this, &Dashboard::showView);
    connect(&document, &Document::viewChanged, this, &Dashboard::showView);
    connect(&document, &Document::stageChanged, this, &Dashboard::showStage);
    showView();
}

Pane* Dashboard::addPane(QSplitter* into, Room room) {
    auto* pane = new Pane(document_, room);
    into->addWidget(pane);
    panes_[room] = pane;
    views_ << pane->views();
    connect(pane->enlargeButton(), &QToolButton::clicked, this,
            [this, pane](bool on) { enlarge(on ? pane : nullptr); });
    connect(pane, &Pane::frontChanged, this,
            [this, pane] { active_ = pane->views().contains(active_) ? pane->front() : active_; });
    return pane;
}

void Dashboard::addPlanePane(QSplitter* into) {
    Pane* pane = addPane(into, Room::Plane);
    pane->addToHeader(
        switchButton(document_, "relief switch",
                     {tr("Relief"), tr("Show the size of f as hills and valleys"), &View::relief}));
    pane->addToHeader(switchMenu(
        document_, "plane options",
        {{tr("Paths of steepest descent"), tr("They lead from the saddles into the valleys"),
          &View::descentPaths},
         {tr("Grey"), tr("The size of f only, without colours for its phase"), &View::magnitudeOnly}}));
    connect(pane->addButton("fit", tr("Fit"), tr("Fit all plots to their contents again (F)")),
            &QToolButton::clicked, this, &Dashboard::fitAll);
}

void Dashboard::addTabsPane(QSplitter* into) {
    Pane* pane = addPane(into, Room::Tabs);
    const auto turnTo = [this](const QString& name) {
        document_.editView([&name](View& view) { view.tab = name.toStdString(); });
    };
    connect(pane, &Pane::tabChosen, this, turnTo);
    QToolButton* options = switchMenu(
        document_, "terms options",
        {{tr("Trapezoids"), tr("With the slivers by which they miss the curve"), &View::trapezoids},
         {tr("Slopes at the ends"), tr("A leg that ends on a slope makes an error in h²"), &View::slopes}});
    connect(options->findChild<QMenu*>(), &QMenu::triggered, this, [turnTo] { turnTo("terms"); });
    pane->addToHeader(options);
}

void Dashboard::addErrorPane(QSplitter* into) {
    addPane(into, Room::Error)
        ->addToHeader(
            switchMenu(document_, "error options",
                       {{tr("By points"), tr("The number of points is the fair way to compare contours"),
                         &View::againstPoints},
                        {tr("Log-log"), tr("A power of h is then a straight line"), &View::logLog},
                        {tr("Rival rules"), tr("Simpson's rule and Gauss–Legendre, with as many points"),
                         &Method::rivals}}));
}

void Dashboard::addTextPanes(QSplitter* into) {
    Pane* digits = addPane(into, Room::Digits);
    digits->addToHeader(new DigitsControl(document_));
    connect(digits->addButton("copy digits", tr("Copy"), tr("Copy the table as text")), &QToolButton::clicked,
            digits->findChild<DigitsView*>(), &DigitsView::copy);
    new Ring(document_, "digits", digits);
    Pane* diagnosis = addPane(into, Room::Diagnosis);
    connect(&document_, &Document::diagnosisChanged, diagnosis, [this, diagnosis] {
        diagnosis->setTitleSuffix(document_.isSettled() || document_.isStopped() ? QString()
                                                                                 : tr(", before the change"));
    });
    new Ring(document_, "diagnosis", diagnosis);
}

void Dashboard::showView() {
    const View& view = document_.scene().view;
    panes_[Room::Plane]->bringToFront(view.relief ? "relief" : "plane");
    panes_[Room::Tabs]->bringToFront(qt(view.tab));
}

QStringList Dashboard::viewNames() const {
    QStringList names;
    for (const QWidget* view : views_)
        names << view->objectName();
    return names;
}

FigurePart* Dashboard::part(const QString& name) const {
    return dynamic_cast<FigurePart*>(views_.value(viewNames().indexOf(name)));
}

FigurePart& Dashboard::front(Room room) const {
    return *part(panes_[room]->front()->objectName());
}

void Dashboard::fitAll() {
    for (PlotView* view : findChildren<PlotView*>())
        view->fit();
}

void Dashboard::toggleEnlarged() {
    Pane* holder =
        *std::ranges::find_if(panes_, [this](const Pane* pane) { return pane->views().contains(active_); });
    enlarge(enlarged_ != nullptr || holder->isHidden() ? nullptr : holder);
}

void Dashboard::enlarge(Pane* pane) {
    enlarged_ = pane;
    showPanes();
}

void Dashboard::showPanes() {
    for (Pane* pane : panes_) {
        pane->showStage();
        pane->setVisible(enlarged_ != nullptr ? pane == enlarged_ : pane->isOnStage());
        pane->enlargeButton()->setChecked(pane == enlarged_);
    }
    for (QSplitter* splitter : findChildren<QSplitter*>())
        splitter->setVisible(std::ranges::any_of(panes_, [splitter](const Pane* pane) {
            return !pane->isHidden() && splitter->isAncestorOf(pane);
        }));
}

void Dashboard::showStage() {
    const std::vector<std::string>& parts = document_.stage().parts;
    const auto leading =
        std::ranges::find_if(parts, [this](const std::string& name) { return part(qt(name)) != nullptr; });
    const QWidget* view = leading == parts.end() ? nullptr : views_[viewNames().indexOf(qt(*leading))];
    for (QSplitter* splitter : findChildren<QSplitter*>()) {
        if (!usersShares_.contains(splitter))
            usersShares_[splitter] = splitter->saveState();
        splitter->restoreState(usersShares_[splitter]);
        const int leadingPercent =
            splitter->orientation() == Qt::Horizontal ? 58 : 64; // a plot can be flatter than narrow
        if (view != nullptr && splitter->isAncestorOf(view))
            share(splitter, splitter->widget(0)->isAncestorOf(view) ? leadingPercent : 100 - leadingPercent);
    }
    if (parts.empty())
        usersShares_.clear();
    enlarge(nullptr);
}

} // namespace trapeze::ui
