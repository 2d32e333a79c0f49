#pragma once

#include "core/lesson/lesson.h"
#include "ui/document/document.h"

#include <QLabel>
#include <QPushButton>
#include <QScrollArea>

namespace trapeze::ui {

/// Leads through a lesson. Each step sets the scene; the reader may wander off and come back.
class LessonPanel : public QWidget {
    Q_OBJECT

public:
    explicit LessonPanel(Document& document);

    /// Takes what loadLesson() takes. A failure is reported through the document, and changes nothing.
    void open(const QString& nameOrPath);
    /// Past the last step of a built-in lesson comes the next lesson.
    void advance(int steps);
    /// Whether the step's figures have been computed.
    bool isFilledIn() const { return !figures_.isBusy(); }
    QSize sizeHint() const override;

protected:
    void changeEvent(QEvent* event) override;

private:
    QWidget* makePage();
    QString followingLesson() const;
    void goTo(std::size_t index);
    void setScene();
    void showWords(const Lesson::Step& step);
    void showProgress();

    Document& document_;
    Lesson lesson_;
    QString name_;
    std::size_t index_ = 0;
    QLabel* lessonTitle_;
    QLabel* stepTitle_;
    QLabel* text_;
    QLabel* task_;
    QLabel* goal_;
    QLabel* answer_;
    QLabel* position_;
    QPushButton* reveal_;
    QPushButton* return_;
    QPushButton* back_;
    QPushButton* next_;
    QScrollArea* scroll_;
    Worker figures_;
};

} // namespace trapeze::ui
