#include "ui/controls/contour_panel.h"

#include "core/catalogue/contour_names.h"
#include "core/fitting/fitting.h"
#include "core/posing/edits.h"
#include "core/precise/decimal.h"
#include "core/report/answer.h"
#include "core/shaping/families.h"
#include "core/shaping/outline.h"
#include "ui/controls/formula_field.h"
#include "ui/controls/formula_label.h"
#include "ui/controls/slider_column.h"
#include "ui/controls/small_widgets.h"
#include "ui/controls/stage_part.h"
#include "ui/style/theme.h"

namespace trapeze::ui {
namespace {

const QString ownFormula = "formula";
const QString ownPath = "path";
const QString droppedOne = "dropped";

bool isTyped(const Contour& contour) {
    return contour.kind == Contour::Kind::Formula || contour.kind == Contour::Kind::Path;
}

} // namespace

ContourPanel::ContourPanel(Document& document)
    : document_(document), contours_(chooser("contours", tr("Contour"))), label_(new FormulaLabel(document)),
      otherSum_(smallButton("other sum", {}, tr("This value takes two sums. Show the other one."))),
      shown_(document.scene()) {
    contours_->setToolTip(
        tr("The contour that is summed along. It changes the convergence, and never the question."));
    auto* shape =
        new FormulaField(document, {"contour",
                                    tr("the contour"),
                                    [](const ParsedScene& scene) { return scene.contour.spelled.text; },
                                    [](Scene& scene, const ParsedScene& before, const std::string& text) {
                                        scene.method.contour = retyped(editable(before), text);
                                    },
                                    {"contour", "path"}});
    shape->setToolTip(
        tr("A formula in u, or the vertices of a path between semicolons, such as 0; i pi/2; inf + i pi/2."));
    auto* range =
        new FormulaField(document, {"range", tr("the range"),
                                    [](const ParsedScene& scene) { return scene.contour.spelled.range; },
                                    [](Scene& scene, const ParsedScene& before, const std::string& text) {
                                        scene.method.contour = editable(before);
                                        scene.method.contour.range = text;
                                    }});
    range->setToolTip(tr("The two ends of the range of u, such as 0, inf or -pi, pi. The integral's limits "
                         "stay as they are."));
    otherSum_->setAutoRaise(false);
    steps_ = paragraph();
    steps_->setObjectName("steps");
    fitted_ = new QCheckBox(tr("Fit it to the integrand"));
    fitted_->setObjectName("fitted");
    fitted_->setToolTip(tr("Split, turn and map the legs of this contour, as the automatic one does"));
    connect(fitted_, &QCheckBox::clicked, this, [this](bool on) {
        document_.editMethod(tr("fit the contour"), [on](Method& method) { method.contour.fitted = on; });
    });
    connect(&document, &Document::studyChanged, this, [this] {
        steps_->setText(qt(stepsProse(*document_.study()->integral, "\n")));
        steps_->setHidden(steps_->text().isEmpty());
    });
    steps_->hide();

    QVBoxLayout* column = tightColumn(this);
    contourRow_ = labelledRow(variable_ = new QLabel, shape);
    rangeRow_ = labelledRow(new QLabel("u ∈"), range);
    column->addWidget(staged(document, "contour", {labelledRow(heading(tr("Contour")), contours_)}));
    column->addWidget(
        staged(document, "formula",
               {label_, contourRow_, shape->message(), rangeRow_, range->message(), otherSum_, fitted_}));
    column->addWidget(new SliderColumn(document, SliderColumn::Part::Method));
    column->addWidget(staged(document, "steps", {steps_}));

    connect(contours_, &QComboBox::activated, this, &ContourPanel::chooseContour);
    connect(otherSum_, &QToolButton::clicked, this, [this] {
        document_.editMethod(tr("show the other sum"),
                             [](Method& method) { method.shownSum = method.shownSum == 0 ? 1 : 0; });
    });
    connect(&document, &Document::sceneChanged, this, &ContourPanel::showScene);
    connect(&document, &Document::stageChanged, this, &ContourPanel::showScene);
    showScene();
}

void ContourPanel::changeEvent(QEvent* event) {
    if (event->type() == QEvent::FontChange && contourRow_ != nullptr)
        showScene();
}

void ContourPanel::chooseContour(int index) {
    const QString id = contours_->itemData(index).toString();
    const ParsedScene& scene = document_.parsed();
    document_.editMethod(tr("change the contour"), [&](Method& method) {
        if (id == ownPath)
            method.contour = asPath(scene);
        else if (id == ownFormula)
            method.contour = asFormula(scene);
        else if (id == droppedOne)
            method.contour = dropped_.value();
        else
            trapeze::chooseContour(method, scene.typed.problem, id.toStdString());
        if (method.contour.kind == Contour::Kind::Automatic && !hasSaddleContours(scene.typed.problem))
            method.invH = exactText(fittedInvH);
    });
    showScene();
    if (id == ownFormula)
        findChild<FormulaField*>("contour")->setFocus();
}

void ContourPanel::noteDroppedContour() {
    const Scene& scene = document_.scene();
    if (scene.problem.route != shown_.problem.route || isTyped(scene.method.contour))
        dropped_.reset();
    else if (scene.problem.integrand != shown_.problem.integrand && isTyped(shown_.method.contour) &&
             !shown_.method.contour.saddleSum)
        dropped_ = shown_.method.contour;
    shown_ = scene;
}

void ContourPanel::listContours() {
    QList<std::pair<QString, QString>> items;
    for (const ContourChoice& choice : contourChoices(shown_.problem))
        items.append({qt(choice.title), qt(choice.id)});
    items.append({{tr("Your own formula"), ownFormula}, {tr("Your own path"), ownPath}});
    if (dropped_)
        items.append({tr("The last integrand's contour"), droppedOne});
    const auto isListed = [this, row = 0](const auto& item) mutable {
        return contours_->itemText(row++) == item.first;
    };
    if (contours_->count() == items.size() && std::all_of(items.begin(), items.end(), isListed))
        return;
    contours_->clear();
    for (const auto& [title, id] : items)
        contours_->addItem(title, id);
}

void ContourPanel::showScene() {
    noteDroppedContour();
    listContours();
    const Contour& contour = shown_.method.contour;
    const ParsedContour& parsed = document_.parsed().contour;
    const std::optional<ContourChoice> choice = choiceOf(shown_.problem, contour);
    contours_->setCurrentIndex(contours_->findData(choice                                ? qt(choice->id)
                                                   : contour.kind == Contour::Kind::Path ? ownPath
                                                                                         : ownFormula));

    // The route as posed has its fields above. On a projector the room goes to the sliders.
    const bool posed = contour.kind == Contour::Kind::AsPosed ||
                       (contour.kind == Contour::Kind::Automatic && parsed.spelled.fitted);
    fitted_->setVisible(isTyped(contour) && !document_.parsed().problem.catalogued);
    fitted_->setChecked(contour.fitted);
    label_->setVisible(!posed);
    variable_->setText(qt(document_.parsed().problem.symbol()) + " =");
    contourRow_->setVisible(isTyped(contour) ||
                            (!posed && (!theme().projector || !document_.stage().isWhole())));
    rangeRow_->setVisible(contour.kind == Contour::Kind::Formula ||
                          (!contour.range.empty() && parsed.written.t));
    otherSum_->setVisible(contour.kind == Contour::Kind::Automatic && parsed.saddleSums &&
                          parsed.saddleSums->sums.size() > 1);
    otherSum_->setText(tr("Sum %1 of 2: show the other").arg(shown_.method.shownSum + 1));
}

} // namespace trapeze::ui
