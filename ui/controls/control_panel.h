#pragma once

#include "ui/document/document.h"

#include <QComboBox>
#include <QScrollArea>
#include <QToolButton>
#include <QVBoxLayout>

namespace trapeze::ui {

/// The column on the left: the integral, the contour and the sliders.
class ControlPanel : public QScrollArea {
    Q_OBJECT

public:
    explicit ControlPanel(Document& document);

    QSize sizeHint() const override;

protected:
    void changeEvent(QEvent* event) override;

private:
    void addIntegralControls();
    void addContourControls();
    void chooseIntegral(int index);
    void chooseContour(int index);
    void showScene();

    Document& document_;
    QVBoxLayout* column_;
    QComboBox* integrals_;
    QComboBox* contours_;
    QWidget* integrandRow_ = nullptr;
    QWidget* contourRow_ = nullptr;
    QWidget* pad_ = nullptr;
    QWidget* constant_ = nullptr;
    QToolButton* otherSum_ = nullptr;
    QWidget* rangeRow_ = nullptr;
    QWidget* rounding_ = nullptr;
    std::optional<std::string> listedIntegral_; ///< whose contours `contours_` holds
};

} // namespace trapeze::ui
