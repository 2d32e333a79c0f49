#pragma once

#include "ui/document/document.h"

#include <QComboBox>
#include <QProgressBar>
#include <QToolButton>

namespace trapeze::ui {

/// Chooses the arithmetic, and shows the progress of long work.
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
    QTimer silence_; ///< since the last word of progress
};

} // namespace trapeze::ui
