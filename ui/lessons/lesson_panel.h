#pragma once

#include "ui/lessons/step_page.h"

#include <QScrollArea>

namespace trapeze::ui {

/// Leads through a lesson. Each step sets the scene and the stage; the reader may wander off and come back.
class LessonPanel : public QWidget {
    Q_OBJECT

public:
    LessonPanel(Document& document, ControlPanel& controls);

    /// Takes what loadLesson() takes. A failure is reported through the document, and changes nothing.
    void open(const QString& nameOrPath);
    void leave();
    /// Past the last step of a built-in lesson comes the next lesson.
    void advance(int steps);
    StepPage& page() const { return *page_; }
    QSize sizeHint() const override;

signals:
    void opened();

private:
    QString followingLesson() const;
    void goTo(std::size_t index);
    void showState();

    Document& document_;
    Lesson lesson_;
    QString name_;
    std::size_t index_ = 0;
    StepPage* page_;
    QLabel* title_;
    QLabel* position_;
    QPushButton* return_;
    QPushButton* whole_;
    QPushButton* back_;
    QPushButton* next_;
    QScrollArea* scroll_;
};

} // namespace trapeze::ui
