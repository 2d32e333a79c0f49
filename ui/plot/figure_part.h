#pragma once

#include <QSize>
#include <QString>

class QCPPainter;

namespace trapeze::ui {

/// A view that can also be drawn into an exported figure.
class FigurePart {
public:
    virtual ~FigurePart() = default;

    virtual QString title() const = 0;
    /// Draws the current study from the painter's origin, at full quality whatever the widget shows.
    virtual void paintFigure(QCPPainter& painter, QSize size) = 0;
};

} // namespace trapeze::ui
