#pragma once

#include "core/lesson/lesson.h"
#include "ui/lessons/lesson_text.h"

#include <QLineEdit>
#include <QPushButton>

namespace trapeze::ui {

/// Asks a step's question, and then says what was right.
class PredictionBox : public QWidget {
    Q_OBJECT

public:
    PredictionBox();
    /// May be called again with the figures filled in, which keeps a guess that has been made.
    void setPrediction(const std::optional<Prediction>& prediction, const Glossary& glossary,
                       const std::vector<Mark>& marks);
    void forgetGuess();
    bool isOpen() const { return prediction_ && !feedback_; }
    /// Shows the solution without a guess.
    void giveUp();

signals:
    void closed();

private:
    void takeNumber();
    void closeWith(std::function<std::string(const Prediction&)> feedback);
    void showState();

    std::optional<Prediction> prediction_;
    Glossary glossary_;
    std::vector<Mark> marks_;
    std::function<std::string(const Prediction&)> feedback_;
    LessonText* question_;
    std::vector<QPushButton*> choices_;
    QLineEdit* number_;
    QWidget* numberRow_;
    LessonText* verdict_;
};

} // namespace trapeze::ui
