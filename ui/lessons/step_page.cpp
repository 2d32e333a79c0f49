#include "ui/lessons/step_page.h"

#include "core/lesson/lesson_figures.h"
#include "ui/style/theme.h"

#include <QEvent>
#include <QScopedValueRollback>

namespace trapeze::ui {

StepPage::StepPage(Document& document, ControlPanel& controls)
    : document_(document), controls_(controls), title_(new LessonText("step")), text_(new LessonText("text")),
      prediction_(new PredictionBox), task_(new LessonText("task", QPalette::Link)),
      controlsPlace_(new QVBoxLayout), goal_(new LessonText("goal")),
      reveal_(new QPushButton(tr("Show the answer"))), answer_(new LessonText("answer")) {
    reveal_->setObjectName("lesson reveal");
    reveal_->setToolTip(tr("Try it yourself first"));
    // What comes and goes during a drag lies below the controls, so that they stay under the pointer.
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(0, 0, 4, 0);
    column->setSpacing(8);
    for (QWidget* widget : std::initializer_list<QWidget*>{title_, text_, prediction_, task_})
        column->addWidget(widget);
    column->addLayout(controlsPlace_);
    column->addWidget(goal_);
    column->addWidget(reveal_, 0, Qt::AlignLeft);
    column->addWidget(answer_);
    column->addStretch();

    connect(prediction_, &PredictionBox::closed, this, [this] { enter(Phase::Trying); });
    connect(reveal_, &QPushButton::clicked, this, [this] { enter(Phase::Answered); });
    connect(&document, &Document::studyChanged, this, &StepPage::judge);
    connect(&document, &Document::stageChanged, this, &StepPage::setType);
    connect(&document, &Document::turned, this, &StepPage::judge);
    connect(&document, &Document::sceneChanged, this, &StepPage::showStage);
    connect(&document, &Document::startedAfresh, this, [this] { setWhole(!resetting_); });
}

void StepPage::begin(const Lesson::Step& step, const Glossary& glossary) {
    step_ = step;
    glossary_ = glossary;
    filled_ = withBlanks(step);
    phase_ = step.prediction ? Phase::Predicting : Phase::Trying;
    done_ = false;
    prediction_->forgetGuess();
    goal_->setWords({});
    setType();
    showWords();
    figures_.cancel();
    figures_.run([step](const StopToken& stop) { return withFigures(step, {false, stop}); },
                 [this](const Lesson::Step& filled) {
                     filled_ = filled;
                     showWords();
                 });
    reset();
}

void StepPage::end() {
    step_.reset();
    figures_.cancel();
    showStage();
}

void StepPage::reset() {
    if (!step_)
        return;
    const QScopedValueRollback guard(resetting_, true);
    document_.startAfresh(tr("lesson step"), step_->scene, {.saved = step_->scene, .lessonStep = true});
    document_.showTerms(std::nullopt);
}

void StepPage::setWhole(bool whole) {
    whole_ = whole;
    showStage();
}

void StepPage::enter(Phase phase) {
    phase_ = phase;
    showWords();
    showStage();
    judge();
    emit appeared(phase == Phase::Answered ? static_cast<QWidget*>(answer_) : prediction_);
}

void StepPage::showWords() {
    // A phrase stands out only where it first occurs.
    std::vector<Mark> marks = filled_.stage.marks;
    const auto show = [&](LessonText* paragraph, const std::string& words) {
        paragraph->setWords(words, glossary_, marks);
        std::erase_if(marks,
                      [&words](const Mark& mark) { return words.find(mark.phrase) != std::string::npos; });
    };
    title_->setWords(filled_.title);
    show(text_, filled_.text);
    prediction_->setPrediction(filled_.prediction, glossary_, marks);
    show(task_, phase_ == Phase::Predicting || filled_.task.empty() ? "" : "▸ " + filled_.task);
    reveal_->setVisible(phase_ == Phase::Trying && !filled_.answer.empty());
    show(answer_, phase_ == Phase::Answered ? filled_.answer : "");
}

void StepPage::showStage() {
    Stage stage;
    if (step_) {
        stage = stageAt(*step_, phase_);
        if (whole_)
            stage.parts.clear();
        // Frames and marks are places in the step's own landscape.
        const Problem& problem = document_.scene().problem;
        if (problem.integrand != step_->scene.problem.integrand)
            stage = {stage.parts};
    }
    controls_.lendTo(stage.isWhole() ? nullptr : controlsPlace_);
    document_.setStage(stage);
    emit stateChanged();
}

/// Larger while there is room, which the whole window does not leave.
void StepPage::setType() {
    const double size = document_.stage().isWhole() || theme().projector ? 1 : 1.13;
    title_->setFont(theme().font(1.2 * size, true));
    for (QWidget* words : std::initializer_list<QWidget*>{text_, prediction_, task_, answer_})
        words->setFont(theme().font(size));
}

void StepPage::judge() {
    // A drag is a frame behind, but at least it is of this step.
    if (!step_ || phase_ == Phase::Predicting ||
        !(document_.studyIsCurrent() || (document_.study() != nullptr && document_.isDragging())))
        return;
    const GoalProgress progress =
        progressTowards(step_->goal, step_->scene,
                        {*document_.study(), document_.scene().view, document_.termsShown().value_or(0)});
    done_ = done_ || progress.met;
    goal_->setWords((progress.met ? tr("✓ Done. ")
                     : done_      ? tr("✓ Done earlier. ")
                                  : QString())
                        .toStdString() +
                    progress.sentence);
    if (done_ && phase_ != Phase::Answered)
        enter(Phase::Answered);
}

void StepPage::changeEvent(QEvent* event) {
    if (event->type() == QEvent::FontChange)
        setType();
}

} // namespace trapeze::ui
