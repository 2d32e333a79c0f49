#pragma once

#include "ui/document/document.h"

#include <QCheckBox>
#include <QComboBox>
#include <QLabel>
#include <QToolButton>
#include <QWidget>

namespace trapeze::ui {

/// The method: the contour that is summed along, and its sliders.
class ContourPanel : public QWidget {
    Q_OBJECT

public:
    explicit ContourPanel(Document& document);

protected:
    void changeEvent(QEvent* event) override;

private:
    void chooseContour(int index);
    void noteDroppedContour();
    void listContours();
    void showScene();

    Document& document_;
    QComboBox* contours_;
    QWidget* label_;
    QLabel* variable_ = nullptr;
    QLabel* steps_ = nullptr;
    QCheckBox* fitted_ = nullptr;
    QWidget* contourRow_ = nullptr;
    QWidget* rangeRow_ = nullptr;
    QToolButton* otherSum_;
    Scene shown_;
    std::optional<Contour> dropped_; ///< the user's own, which a new integrand has put aside
};

} // namespace trapeze::ui
