#include "ui/views/dashboard.h"

#include "ui/controls/digits_control.h"
#include "ui/controls/small_widgets.h"
#include "ui/controls/stage_part.h"
#include "ui/views/answer_view.h"
#include "ui/views/diagnosis_view.h"
#include "ui/views/digits_view.h"
#include "ui/views/error_view.h"
#include "ui/views/map_view.h"
#include "ui/views/partial_sums_view.h"
#include "ui/views/plane_view.h"
#include "ui/views/relief_view.h"
#include "ui/views/spectrum_view.h"
#include "ui/views/strip_view.h"
#include "ui/views/switches.h"
#include "ui/views/terms_view.h"

#include <QMenu>

namespace trapeze::ui {
namespace {

QSplitter* addSplitter(QWidget* into, const QString& name, Qt::Orientation orientation) {
    auto* splitter = new QSplitter(orientation, into);
    splitter->setObjectName(name);
    splitter->setChildrenCollapsible(false);
    return splitter;
}

QList<QWidget*> pagesOf(const QStackedWidget* stack) {
    QList<QWidget*> pages;
    for (int index = 0; index < stack->count(); ++index)
        pages << stack->widget(index);
    return pages;
}

/// Sizes far above any screen's make a splitter share its room in these proportions.
void share(QSplitter* splitter, int firstPercent) {
    splitter->setSizes({firstPercent * 1000, (100 - firstPercent) * 1000});
}

} // namespace

Dashboard::Dashboard(Document& document)
    : document_(document), answer_(new AnswerView(document)), tabs_(new QTabBar), tabbed_(new QStackedWidget),
      planes_(new QStackedWidget), planeTitle_(heading({})), tabTitle_(heading({})) {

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

    active_ = planes_->currentWidget();
    connect(qApp, &QApplication::focusChanged, this,
            [this](QWidget*, QWidget* now) { active_ = views_.contains(now) ? now : active_; });
    connect(&document, &Document::sceneChanged, this, &Dashboard::showView);
    connect(&document, &Document::viewChanged, this, &Dashboard::showView);
    connect(&document, &Document::stageChanged, this, &Dashboard::showStage);
    showView();
}

Pane* Dashboard::addPane(QSplitter* into, QWidget* title, QWidget* content, const QList<QWidget*>& views) {
    auto* pane = new Pane(document_, title, content, views);
    into->addWidget(pane);
    panes_ << pane;
    views_ << views;
    connect(pane->enlargeButton(), &QToolButton::clicked, this,
            [this, pane](bool on) { enlarge(on ? pane : nullptr); });
    return pane;
}

void Dashboard::addPlanePane(QSplitter* into) {
    planes_->setObjectName("planes");
    planes_->addWidget(new PlaneView(document_));
    planes_->addWidget(new ReliefView(document_));
    Pane* pane = addPane(into, planeTitle_, planes_, pagesOf(planes_));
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
    tabs_->setObjectName("tabs");
    tabs_->setAccessibleName(tr("Views of the terms"));
    tabs_->setDrawBase(false);
    tabs_->setExpanding(false);

    tabbed_->setObjectName("tabbed");
    // In the order of Tab.
    addTab(new TermsView(document_, TermsView::Scale::Linear), tr("Terms"));
    addTab(new TermsView(document_, TermsView::Scale::Logarithmic), tr("Size"));
    addTab(new PartialSumsView(document_), tr("Sums"));
    addTab(new SpectrumView(document_), tr("Spectrum"));
    addTab(new StripView(document_), tr("u-plane"));
    addMapTab();
    const auto turnTo = [this](int index) {
        document_.editView([index](View& view) { view.tab = static_cast<Tab>(index); });
    };
    connect(tabs_, &QTabBar::currentChanged, this, turnTo);

    QToolButton* options = switchMenu(
        document_, "terms options",
        {{tr("Trapezoids"), tr("With the slivers by which they miss the curve"), &View::trapezoids},
         {tr("Slopes at the ends"), tr("A leg that ends on a slope makes an error in h²"), &View::slopes}});
    connect(options->findChild<QMenu*>(), &QMenu::triggered, this,
            [turnTo] { turnTo(static_cast<int>(Tab::Terms)); });
    QVBoxLayout* title = tightColumn(new QWidget);
    title->addWidget(tabs_);
    title->addWidget(tabTitle_);
    tabTitle_->hide();
    addPane(into, title->parentWidget(), tabbed_, pagesOf(tabbed_))->addToHeader(options);
}

void Dashboard::addErrorPane(QSplitter* into) {
    auto* error = new ErrorView(document_);
    addPane(into, heading(error->title()), error, {error})
        ->addToHeader(
            switchMenu(document_, "error options",
                       {{tr("By points"), tr("The number of points is the fair way to compare contours"),
                         &View::againstPoints},
                        {tr("Log-log"), tr("A power of h is then a straight line"), &View::logLog},
                        {tr("Rival rules"), tr("Simpson's rule and Gauss–Legendre, with as many points"),
                         &Method::rivals}}));
}

void Dashboard::addTextPanes(QSplitter* into) {
    auto* digits = new DigitsView(document_);
    Pane* pane = addPane(into, heading(digits->title()), digits, {digits});
    pane->addToHeader(new DigitsControl(document_));
    connect(pane->addButton("copy digits", tr("Copy"), tr("Copy the table as text")), &QToolButton::clicked,
            digits, &DigitsView::copy);
    new Ring(document_, "digits", pane);
    auto* diagnosis = new DiagnosisView(document_);
    QLabel* title = heading(diagnosis->title());
    title->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred); // or its words would move the panes
    connect(&document_, &Document::diagnosisChanged, title, [this, title, diagnosis] {
        title->setText(document_.isSettled() ? diagnosis->title() : tr("Diagnosis, before the change"));
    });
    new Ring(document_, "diagnosis", addPane(into, title, diagnosis, {diagnosis}));
}

void Dashboard::addTab(PlotView* view, const QString& label) {
    tabbed_->addWidget(view);
    tabs_->setTabToolTip(tabs_->addTab(label), view->title());
}

void Dashboard::addMapTab() {
    auto* map = new MapView(document_);
    addTab(map, tr("Map"));
    // The header is full of tabs, so these sit in the map's own margin.
    auto* corner = new QHBoxLayout(map);
    corner->setContentsMargins(2, 0, 8, 0);
    corner->addWidget(switchButton(document_, "map of order",
                                   {tr("ν-plane"), tr("Map the plane of ν instead of z"), &View::mapOfOrder}),
                      0, Qt::AlignBottom);
    corner->addStretch();
    corner->addWidget(switchButton(document_, "map of points",
                                   {tr("Points"), tr("Show the points needed instead of the correct digits"),
                                    &View::mapOfPoints}),
                      0, Qt::AlignBottom);
}

void Dashboard::showView() {
    const View& view = document_.scene().view;
    for (const auto& [stack, index] :
         {std::pair(tabbed_, static_cast<int>(view.tab)), {planes_, view.relief ? 1 : 0}}) {
        if (active_ == stack->currentWidget())
            active_ = stack->widget(index);
        stack->setCurrentIndex(index);
    }
    tabs_->setCurrentIndex(tabbed_->currentIndex());
    planeTitle_->setText(part(planes_->currentWidget()->objectName())->title());
    tabTitle_->setText(part(frontTab())->title());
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

QString Dashboard::frontTab() const {
    return tabbed_->currentWidget()->objectName();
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
    const auto isStaged = [this](const QWidget* view) {
        return document_.stage().shows(view->objectName().toStdString());
    };
    for (Pane* pane : panes_) {
        pane->setVisible(enlarged_ != nullptr ? pane == enlarged_
                                              : std::ranges::any_of(pane->views(), isStaged));
        pane->enlargeButton()->setChecked(pane == enlarged_);
    }
    for (QSplitter* splitter : findChildren<QSplitter*>())
        splitter->setVisible(std::ranges::any_of(panes_, [splitter](const Pane* pane) {
            return !pane->isHidden() && splitter->isAncestorOf(pane);
        }));

    const bool single = std::ranges::count_if(pagesOf(tabbed_), isStaged) < 2;
    tabs_->setHidden(single);
    tabTitle_->setVisible(single);
    const QSignalBlocker blocker(tabs_);
    for (int index = 0; index < tabs_->count(); ++index)
        tabs_->setTabVisible(index, single || isStaged(tabbed_->widget(index)));
    tabs_->setCurrentIndex(tabbed_->currentIndex());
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
