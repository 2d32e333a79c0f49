#include "ui/controls/control_panel.h"

#include "core/scene/automatic.h"
#include "core/scene/edits.h"
#include "core/shaping/outline.h"
#include "ui/controls/comparison_panel.h"
#include "ui/controls/complex_pad.h"
#include "ui/controls/formula_label.h"
#include "ui/controls/parameter_control.h"
#include "ui/controls/small_widgets.h"
#include "ui/controls/term_stepper.h"
#include "ui/style/theme.h"

#include <QEvent>

namespace trapeze::ui {
namespace {

const QString ownFormula = "formula";
const QString ownPath = "path";

QWidget* rowOf(QLabel* label, QWidget* control) {
    auto* row = new QWidget;
    auto* layout = new QHBoxLayout(row);
    layout->setContentsMargins({});
    layout->addWidget(label);
    layout->addWidget(control, 1);
    label->setBuddy(control);
    return row;
}

QComboBox* chooser(const QString& name, const QString& title) {
    auto* box = new QComboBox;
    box->setObjectName(name);
    box->setAccessibleName(title);
    box->setMaxVisibleItems(20);
    box->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    return box;
}

Contour fullContour(const Scene& scene) {
    const Scene shown = unfolded(scene);
    return spelledOut(entryOf(shown), shown.contour);
}

} // namespace

ControlPanel::ControlPanel(Document& document)
    : document_(document), column_(new QVBoxLayout), integrals_(chooser("integrals", tr("Integral"))),
      contours_(chooser("contours", tr("Contour"))) {
    setFrameShape(QFrame::NoFrame);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Expanding);
    setFocusPolicy(Qt::NoFocus);
    setWidgetResizable(true);
    auto* content = new QWidget;
    content->setLayout(column_);
    column_->setContentsMargins(12, 8, 10, 6);
    column_->setSpacing(3);

    addIntegralControls();
    column_->addSpacing(8);
    addContourControls();
    column_->addSpacing(6);
    column_->addWidget(new ParameterControl(document, Parameter::Nu));
    column_->addWidget(new ParameterControl(document, Parameter::Z));
    column_->addWidget(pad_ = new ComplexPad(document));
    column_->addWidget(constant_ = new ParameterControl(document, Parameter::C));
    column_->addWidget(new ParameterControl(document, Parameter::InvH));
    column_->addWidget(new TermStepper(document));
    column_->addSpacing(2);
    column_->addWidget(new ComparisonPanel(document));
    column_->addStretch();
    setWidget(content);

    connect(integrals_, &QComboBox::activated, this, &ControlPanel::chooseIntegral);
    connect(contours_, &QComboBox::activated, this, &ControlPanel::chooseContour);
    connect(&document, &Document::sceneChanged, this, &ControlPanel::showScene);
    showScene();
}

QSize ControlPanel::sizeHint() const {
    return {qRound(272 * std::sqrt(theme().scale)), 400};
}

void ControlPanel::changeEvent(QEvent* event) {
    QScrollArea::changeEvent(event);
    if (event->type() == QEvent::FontChange && widget() != nullptr)
        showScene();
}

void ControlPanel::addIntegralControls() {
    for (const CatalogueEntry& entry : catalogue())
        integrals_->addItem(qt(entry.title), qt(entry.id));
    integrals_->addItem(qt(entryOf({}).title), QString());
    auto* field = new FormulaField(
        document_, {"integrand", tr("the integrand"),
                    [](const Scene& scene) { return entryOf(unfolded(scene)).integrand; }, useOwnIntegrand});
    field->setToolTip(
        tr("The integrand f(t). Edit it to integrate a function of your own; it may use nu, z and c."));
    column_->addWidget(rowOf(heading(tr("Integral")), integrals_));
    column_->addWidget(new FormulaLabel(document_, FormulaLabel::Part::Integral));
    column_->addWidget(integrandRow_ = rowOf(new QLabel("f ="), field));
    column_->addWidget(field->message());
}

void ControlPanel::addContourControls() {
    auto* field = new FormulaField(document_,
                                   {"contour", tr("the contour"),
                                    [](const Scene& scene) { return fullContour(scene).text; }, typeContour});
    field->setToolTip(
        tr("A formula in u, or the vertices of a path between semicolons, such as 0; i pi/2; inf + i pi/2."));
    auto* range = new FormulaField(
        document_, {"range", tr("the range"), [](const Scene& scene) { return fullContour(scene).range; },
                    [](Scene& scene, const std::string& text) { scene.contour.range = text; }});
    range->setToolTip(tr("The two ends of the range of u, such as 0, inf or -pi, pi."));
    rangeRow_ = rowOf(new QLabel("u ∈"), range);
    rounding_ = new ParameterControl(document_, Parameter::Rounding);
    column_->addWidget(rowOf(heading(tr("Contour")), contours_));
    column_->addWidget(new FormulaLabel(document_, FormulaLabel::Part::Contour));
    column_->addWidget(contourRow_ = rowOf(new QLabel("t ="), field));
    column_->addWidget(field->message());
    column_->addWidget(rangeRow_);
    column_->addWidget(range->message());
    column_->addWidget(rounding_);

    otherSum_ = smallButton("other sum", {}, tr("This value takes two sums. Show the other one."));
    otherSum_->setAutoRaise(false);
    column_->addWidget(otherSum_);
    connect(otherSum_, &QToolButton::clicked, this, [this] {
        document_.edit(tr("show the other sum"),
                       [](Scene& scene) { scene.shownSum = scene.shownSum == 0 ? 1 : 0; });
    });
}

void ControlPanel::chooseIntegral(int index) {
    const std::string id = integrals_->itemData(index).toString().toStdString();
    document_.edit(tr("change the integral"), [&id](Scene& scene) {
        if (!id.empty())
            switchIntegral(scene, id);
        else if (!scene.integral.empty())
            scene = {.integrand = "exp(-t^2)/(1 + t^2)", .contour = {.text = "real"}, .invH = "2"};
    });
    if (id.empty()) {
        auto* field = findChild<FormulaField*>("integrand");
        field->setFocus();
        field->selectAll();
    }
}

void ControlPanel::chooseContour(int index) {
    const QString id = contours_->itemData(index).toString();
    document_.edit(tr("change the contour"), [&](Scene& scene) {
        if (id == ownPath)
            usePath(scene);
        else if (id == ownFormula)
            useFormula(scene);
        else
            trapeze::chooseContour(scene, id.toStdString());
    });
    showScene();
    if (id == ownFormula)
        findChild<FormulaField*>("contour")->setFocus();
}

void ControlPanel::showScene() {
    const Scene& scene = document_.scene();
    const CatalogueEntry entry = entryOf(scene);
    integrals_->setCurrentIndex(integrals_->findData(qt(scene.integral)));
    if (std::exchange(listedIntegral_, scene.integral) != scene.integral) {
        contours_->clear();
        for (const NamedContour& contour : entry.contours)
            contours_->addItem(qt(contour.title), qt(contour.id));
        contours_->addItem(tr("Your own formula"), ownFormula);
        contours_->addItem(tr("Your own path"), ownPath);
    }
    const Contour::Kind kind = scene.contour.kind;
    const QString id = kind == Contour::Kind::Named  ? qt(findContour(entry, scene.contour.text)->id)
                       : kind == Contour::Kind::Path ? ownPath
                                                     : ownFormula;
    contours_->setCurrentIndex(contours_->findData(id));
    const bool isPath = fullContour(scene).kind == Contour::Kind::Path;
    // On a projector the room goes to the sliders; choosing a formula of one's own brings its field back.
    const bool roomy = theme().scale == 1;
    integrandRow_->setVisible(roomy || scene.integral.empty());
    contourRow_->setVisible(roomy || kind != Contour::Kind::Named);
    const bool automatic = isAutomatic(scene.contour);
    const std::optional<AutomaticSums> sums = automatic ? automaticSums(scene) : std::nullopt;
    const bool two = sums && sums->sums.size() > 1;
    rangeRow_->setVisible(!isPath && !automatic && (roomy || kind != Contour::Kind::Named));
    pad_->setVisible(automatic);
    constant_->setVisible(!automatic);
    // Always there with an automatic contour, or the pad would jump about under the pointer.
    otherSum_->setVisible(automatic);
    otherSum_->setEnabled(two);
    otherSum_->setText(two ? tr("Sum %1 of 2: show the other").arg(scene.shownSum + 1)
                           : tr("One sum is enough here"));
    rounding_->setVisible(isPath);
}

} // namespace trapeze::ui
