#pragma once

#include "ui/document/document.h"

#include <QLabel>
#include <QToolButton>

namespace trapeze::ui {

/// Builds the sum up one term at a time, in all views.
class TermStepper : public QWidget {
    Q_OBJECT

public:
    explicit TermStepper(Document& document);

    /// From the whole sum, a step forwards starts again with the first term.
    void step(int terms);

private:
    void showCount();

    Document& document_;
    QLabel* count_;
    QToolButton* all_;
};

} // namespace trapeze::ui
