#pragma once

#include <qcustomplot.h>

#include <optional>
#include <vector>

namespace trapeze::ui {

/// Writes labels into a plot so that none overlaps another or leaves the frame. One that finds no room is
/// left out, so the important ones go first.
class Labels {
public:
    Labels(QCPPainter& painter, const QRectF& frame) : painter_(painter), frame_(frame) {}

    /// On a chip of the background colour, beside `anchor`. Returns whether there was room.
    bool beside(QPointF anchor, const QString& text, const QColor& colour, double distance = 8);
    /// The phrase of a lesson, with a ring round its place.
    void pointAt(QPointF place, const QString& phrase);
    /// Keeps beside() from repeating what such a phrase will say.
    void expect(const QString& phrase) { phrases_ << phrase; }
    /// Bare text centred on `place`.
    bool on(QPointF place, const QString& text, const QColor& colour);
    /// Wrapped text on a chip, in a corner or the middle of the frame.
    QRectF note(Qt::Alignment where, const QString& text, const QColor& colour, double size = 0.92);

    /// Keeps later labels off an area, or off a line through these points.
    void reserve(const QRectF& area) { taken_.push_back(area); }
    void reserve(const QPolygonF& line);

    using Written = std::vector<std::pair<QRectF, QString>>;
    const Written& written() const { return written_; }
    QCPPainter& painter() const { return painter_; }
    const QRectF& frame() const { return frame_; }

private:
    bool isFree(const QRectF& area) const;
    std::optional<QRectF> roomBeside(QPointF anchor, const QString& text, double distance);
    QSizeF measure(const QString& text);
    void write(const QRectF& area, const QString& text, const QColor& colour, bool onChip);

    QCPPainter& painter_;
    QRectF frame_;
    std::vector<QRectF> taken_;
    Written written_;
    QStringList phrases_;
};

} // namespace trapeze::ui
