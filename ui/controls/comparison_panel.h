#pragma once

#include "ui/document/document.h"

#include <QComboBox>
#include <QLabel>
#include <QProgressBar>
#include <QPushButton>
#include <QToolButton>

namespace trapeze::ui {

/// Pin and Improve, and the points that each contour needs for a tolerance.
class ComparisonPanel : public QWidget {
    Q_OBJECT

public:
    explicit ComparisonPanel(Document& document);

    void pin();
    /// Starts the search, or cancels it if it is running.
    void toggleImprove();

private:
    struct Line {
        QWidget* widget;
        QLabel* swatch;
        QAbstractButton* name;
        QLabel* points;
    };

    Line makeLine(std::size_t index);
    void setSearching(bool searching);
    void showScene();
    void showStudy();
    void changeEvent(QEvent* event) override;

    Document& document_;
    QPushButton* improve_;
    QProgressBar* progress_;
    QLabel* outcome_;
    QComboBox* tolerance_;
    std::vector<Line> lines_; ///< the scene's contour, then its pins
    Worker search_;
};

} // namespace trapeze::ui
