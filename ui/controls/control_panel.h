#pragma once

#include "ui/document/document.h"

#include <QScrollArea>

namespace trapeze::ui {

/// The column on the left. It reads downward: the question, and then the method.
class ControlPanel : public QScrollArea {
    Q_OBJECT

public:
    explicit ControlPanel(Document& document);

    QSize sizeHint() const override;
};

} // namespace trapeze::ui
