#pragma once

#include "core/posing/parameter.h"
#include "ui/document/document.h"

#include <QWidget>

namespace trapeze::ui {

/// A small complex plane in which ν and z can be dragged. Its scale grows to keep both in sight.
class ComplexPad : public QWidget {
    Q_OBJECT

public:
    explicit ComplexPad(Document& document);

    QSize sizeHint() const override;
    QPointF placeOf(const Slider& slider) const;

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;

private:
    std::vector<Slider> shownSliders() const;
    double pixelsPerUnit() const { return (height() / 2.0 - 8) / reach_; }
    void followScene();

    Document& document_;
    double reach_ = 1; ///< from the middle to near the top
    std::optional<Parameter> held_;
};

} // namespace trapeze::ui
