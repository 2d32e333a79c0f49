#include "ui/views/dashboard.h"

#include "ui/controls/digits_control.h"
#include "ui/controls/small_widgets.h"
#include "ui/views/answer_view.h"
#include "ui/views/diagnosis_view.h"
#include "ui/views/digits_view.h"
#include "ui/views/error_view.h"
#include "ui/views/map_view.h"
#include "ui/views/partial_sums_view.h"
#include "ui/views/plane_view.h"
#include "ui/views/spectrum_view.h"
#include "ui/views/strip_view.h"
#include "ui/views/terms_view.h"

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

Dashboard::Dashboard(Document& document)
    : document_(document), answer_(new AnswerView(document)), tabs_(new QTabBar),
      tabbed_(new QStackedWidget) {

    setBackgroundRole(QPalette::Base);
    setAutoFillBackground(true);
    QSplitter* panes = addSplitter(this, "dashboard", Qt::Vertical);
    QVBoxLayout* column = tightColumn(this);
    column->setSpacing(0);
    column->addWidget(answer_);
    column->addWidget(panes, 1);
    QSplitter* plots = addSplitter(panes, "plots", Qt::Horizontal);
    QSplitter* texts = addSplitter(panes, "texts", Qt::Horizontal);

    auto* plane = new PlaneView(document);
    QLabel* planeTitle = heading(plane->title());
    connect(&document, &Document::sceneChanged, planeTitle, [=] { planeTitle->setText(plane->title()); });
    Pane* planePane = addPane(plots, planeTitle, plane);
    planePane->addToHeader(viewSwitch("descents", tr("Descent"),
                                      tr("Show the paths of steepest descent through the saddles"),
                                      &View::descentPaths));
    planePane->addToHeader(viewSwitch("grey", tr("Grey"),
                                      tr("Show the size of f only, without colours for its phase"),
                                      &View::magnitudeOnly));
    connect(planePane->addButton("fit", tr("Fit"), tr("Fit all plots to their contents again (F)")),
            &QToolButton::clicked, this, &Dashboard::fitAll);

    QSplitter* right = addSplitter(plots, "right", Qt::Vertical);
    tabs_->setObjectName("tabs");
    tabs_->setAccessibleName(tr("Views of the terms"));
    tabs_->setDrawBase(false);
    tabs_->setExpanding(false);
    tabbed_->setObjectName("tabbed");

    // In the order of Tab.
    addTab(new TermsView(document, TermsView::Scale::Linear), tr("Terms"));
    addTab(new TermsView(document, TermsView::Scale::Logarithmic), tr("Size"));
    addTab(new PartialSumsView(document), tr("Sums"));
    addTab(new SpectrumView(document), tr("Spectrum"));
    addTab(new StripView(document), tr("u-plane"));
    addMapTab();
    addPane(right, tabs_, tabbed_);

    auto* error = new ErrorView(document);
    Pane* errorPane = addPane(right, heading(error->title()), error);
    errorPane->addToHeader(
        viewSwitch("by points", tr("By points"),
                   tr("Plot against the number of points, which is the fair way to compare contours"),
                   &View::againstPoints));
    errorPane->addToHeader(
        viewSwitch("log-log", tr("Log-log"),
                   tr("Make both axes logarithmic, so that a power of h is a straight line"), &View::logLog));

    auto* digits = new DigitsView(document);
    Pane* digitsPane = addPane(texts, heading(digits->title()), digits);
    digitsPane->addToHeader(new DigitsControl(document));
    connect(digitsPane->addButton("copy digits", tr("Copy"), tr("Copy the table as text")),
            &QToolButton::clicked, digits, &DigitsView::copy);

    auto* diagnosis = new DiagnosisView(document);
    addPane(texts, heading(diagnosis->title()), diagnosis);

    share(texts, 52);
    share(panes, 72);
    share(plots, 52);
    share(right, 48);
    active_ = plane;
    connect(qApp, &QApplication::focusChanged, this,
            [this](QWidget*, QWidget* now) { active_ = views_.contains(now) ? now : active_; });
    connect(tabs_, &QTabBar::currentChanged, this, [this](int index) {
        document_.editView([index](View& view) { view.tab = static_cast<Tab>(index); });
    });
    connect(&document, &Document::viewChanged, this, &Dashboard::showView);
    showView();
}

Pane* Dashboard::addPane(QSplitter* into, QWidget* title, QWidget* content) {
    auto* pane = new Pane(title, content);
    into->addWidget(pane);
    panes_ << pane;
    if (content != tabbed_)
        views_ << content;
    connect(pane->enlargeButton(), &QToolButton::clicked, this,
            [this, pane](bool on) { enlarge(on ? pane : nullptr); });
    return pane;
}

void Dashboard::addTab(PlotView* view, const QString& label) {
    tabbed_->addWidget(view);
    tabs_->setTabToolTip(tabs_->addTab(label), view->title());
    views_ << view;
}

void Dashboard::addMapTab() {
    auto* map = new MapView(document_);
    addTab(map, tr("Map"));
    // The header is full of tabs, so these sit in the map's own margin.
    auto* corner = new QHBoxLayout(map);
    corner->setContentsMargins(2, 0, 8, 0);
    corner->addWidget(
        viewSwitch("map of order", tr("ν-plane"), tr("Map the plane of ν instead of z"), &View::mapOfOrder),
        0, Qt::AlignBottom);
    corner->addStretch();
    corner->addWidget(viewSwitch("map of points", tr("Points"),
                                 tr("Show the points needed instead of the correct digits"),
                                 &View::mapOfPoints),
                      0, Qt::AlignBottom);
}

QToolButton* Dashboard::viewSwitch(const QString& name, const QString& text, const QString& tip,
                                   bool View::* option) {
    QToolButton* button = smallButton(name, text, tip);
    button->setCheckable(true);
    button->setChecked(document_.scene().view.*option);
    connect(button, &QToolButton::clicked, this,
            [this, option](bool on) { document_.editView([&](View& view) { view.*option = on; }); });
    connect(&document_, &Document::viewChanged, button,
            [this, button, option] { button->setChecked(document_.scene().view.*option); });
    return button;
}

void Dashboard::showView() {
    const int index = static_cast<int>(document_.scene().view.tab);
    if (active_ == tabbed_->currentWidget())
        active_ = tabbed_->widget(index);
    tabbed_->setCurrentIndex(index);
    tabs_->setCurrentIndex(index);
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
    const bool enlarged = std::any_of(panes_.begin(), panes_.end(),
                                      [](const Pane* pane) { return pane->enlargeButton()->isChecked(); });
    const auto holder = std::find_if(panes_.begin(), panes_.end(),
                                     [this](const Pane* pane) { return pane->isAncestorOf(active_); });
    enlarge(enlarged ? nullptr : *holder);
}

void Dashboard::enlarge(Pane* pane) {
    for (QSplitter* splitter : findChildren<QSplitter*>())
        splitter->setVisible(pane == nullptr || splitter->isAncestorOf(pane));
    for (Pane* other : panes_) {
        other->setVisible(pane == nullptr || other == pane);
        other->enlargeButton()->setChecked(other == pane);
    }
}

} // namespace trapeze::ui
