#pragma once

#include "ui/document/document.h"

#include <QComboBox>
#include <QProgressBar>
#include <QToolButton>

namespace trapeze::ui {

/// Chooses the arithmetic, and shows the progress of a sum with many digits.
class DigitsControl : public QWidget {
    Q_OBJECT

public:
    explicit DigitsControl(Document& document);

private:
    void showScene();
    void showProgress(bool shown);

    Document& document_;
    QComboBox* choice_;
    QProgressBar* progress_;
    QToolButton* stop_;
};

} // namespace trapeze::ui
