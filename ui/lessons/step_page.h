#pragma once

#include "core/lesson/lesson.h"
#include "ui/controls/control_panel.h"
#include "ui/document/document.h"
#include "ui/lessons/prediction_box.h"

namespace trapeze::ui {

/// One step of a lesson: its words, its controls, and what the reader has done about them.
class StepPage : public QWidget {
    Q_OBJECT

public:
    StepPage(Document& document, ControlPanel& controls);
    void begin(const Lesson::Step& step, const Glossary& glossary);
    /// Gives the window back.
    void end();
    /// Sets the step's scene and stage again.
    void reset();
    /// Whether the window shows everything, though the step asks for less.
    bool isWhole() const { return whole_; }
    void setWhole(bool whole);
    PredictionBox& prediction() const { return *prediction_; }
    /// Whether the step's figures have been computed.
    bool isFilledIn() const { return !figures_.isBusy(); }

signals:
    void stateChanged();
    /// The reader should see this now.
    void appeared(QWidget* part);

protected:
    void changeEvent(QEvent* event) override;

private:
    void enter(Phase phase);
    void showWords();
    void showStage();
    void setType();
    void judge();

    Document& document_;
    ControlPanel& controls_;
    std::optional<Lesson::Step> step_;
    Lesson::Step filled_; ///< with its figures, or blanks for them
    Glossary glossary_;
    Phase phase_ = Phase::Trying;
    bool done_ = false; ///< the goal has been met, if only once
    bool whole_ = false;
    bool resetting_ = false;
    LessonText* title_;
    LessonText* text_;
    PredictionBox* prediction_;
    LessonText* task_;
    QVBoxLayout* controlsPlace_;
    LessonText* goal_;
    QPushButton* reveal_;
    LessonText* answer_;
    Worker figures_;
};

} // namespace trapeze::ui
