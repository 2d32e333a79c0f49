#pragma once

#include "core/report/answer.h"
#include "ui/document/document.h"
#include "ui/style/typeset.h"

#include <QPixmap>
#include <QToolButton>
#include <QWidget>

namespace trapeze::ui {

/// The line above the plots: the integral, its value, and how the current sum compares.
class AnswerView : public QWidget {
    Q_OBJECT

public:
    explicit AnswerView(Document& document);

    const Answer& answer() const { return answer_; }
    /// With all the digits that are known, once the study is complete.
    void copy();

    /// Draws the line at the head of an exported figure.
    void paintFigure(QPainter& painter, const QRectF& area) const;

    QSize sizeHint() const override;

signals:
    void copied();

protected:
    void paintEvent(QPaintEvent* event) override;
    void changeEvent(QEvent* event) override;

private:
    /// The equation is drawn `scale` times its natural size, from the left end of its baseline.
    struct Layout {
        QPointF origin;
        double scale = 1;
        QRectF sum; ///< empty if there is no room for it
    };

    void refresh();
    Layout layoutIn(const QRectF& area) const;
    void paintNumbers(QPainter& painter, const Layout& layout) const;
    void paintStatement(QPainter& painter, const Layout& layout) const;

    Document& document_;
    QToolButton* copy_;
    Answer answer_;
    Box statement_;
    Box value_;
    double valueRoom_ = 0; ///< only grows during a drag, so that the equation holds still
    QPixmap cached_;       ///< the statement, which takes far longer to draw than the numbers
    QSizeF cachedFor_;     ///< the scale and the pixel ratio
};

} // namespace trapeze::ui
