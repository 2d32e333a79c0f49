#pragma once

#include "ui/document/document.h"

#include <QBoxLayout>
#include <QScrollArea>

namespace trapeze::ui {

/// The column on the left. It reads downward: the question, and then the method.
class ControlPanel : public QScrollArea {
    Q_OBJECT

public:
    explicit ControlPanel(Document& document);

    /// Moves the controls into another layout and hides, or with null takes them back.
    void lendTo(QBoxLayout* borrower);
    QSize sizeHint() const override;

private:
    QWidget* controls_;
    QSpacerItem* gap_;
};

} // namespace trapeze::ui
