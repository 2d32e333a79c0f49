#pragma once

#include "core/report/digit_table.h"
#include "ui/document/document.h"
#include "ui/plot/figure_part.h"

#include <QAbstractScrollArea>

namespace trapeze::ui {

/// The sums in the paper's style, with the correct digits standing out. A click on a row sets h.
class DigitsView : public QAbstractScrollArea, public FigurePart {
    Q_OBJECT

public:
    explicit DigitsView(Document& document);

    QString title() const override { return tr("Digits"); }
    void paintFigure(QCPPainter& painter, QSize size) override;
    const DigitTable& table() const { return table_; }
    void copy() const;
    QSize sizeHint() const override;

protected:
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    /// Where things go, in characters of a fixed-width font that is chosen to fit.
    struct Layout {
        QFont font;
        double character = 0;
        double line = 0;
        int invHWidth = 0;
        int pointsWidth = 0;
        int wholeWidth = 0; ///< before the decimal point
        int valueWidth = 0;
        int linesPerValue = 1;
        bool stacked = false; ///< the imaginary part goes below the real one

        double rowHeight() const { return line * linesPerValue * (stacked ? 2 : 1); }
    };

    void refresh();
    Layout layoutFor(QSize size) const;
    double heightOf(const Layout& layout) const;
    void paintTable(QPainter& painter, const Layout& layout) const;
    void paintLine(QPainter& painter, const Layout& layout, const DigitTable::Line& line, double top) const;

    Document& document_;
    DigitTable table_;
};

} // namespace trapeze::ui
