#include "ui/plot/labels.h"

#include "ui/style/theme.h"

#include <algorithm>
#include <cmath>

namespace trapeze::ui {

std::optional<QRectF> Labels::roomBeside(QPointF anchor, const QString& text, double distance) {
    if (!frame_.contains(anchor))
        return std::nullopt;
    const QSizeF size = measure(text);
    for (const double reach : {distance * theme().scale, (distance + 12) * theme().scale}) {
        for (const QPoint side :
             {QPoint(1, -1), {1, 1}, {-1, -1}, {-1, 1}, {1, 0}, {-1, 0}, {0, -1}, {0, 1}}) {
            QRectF area({}, size);
            area.moveCenter(anchor + QPointF(side.x() * (reach + size.width() / 2),
                                             side.y() * (reach + size.height() / 2)));
            if (isFree(area))
                return area;
        }
    }
    return std::nullopt;
}

bool Labels::beside(QPointF anchor, const QString& text, const QColor& colour, double distance) {
    if (std::ranges::any_of(phrases_, [&text](const QString& phrase) { return phrase.endsWith(text); }))
        return true;
    const std::optional<QRectF> area = roomBeside(anchor, text, distance);
    if (area)
        write(*area, text, colour, true);
    return area.has_value();
}

void Labels::pointAt(QPointF place, const QString& phrase) {
    constexpr double radius = 14;
    painter_.setBrush(Qt::NoBrush);
    for (const QPen& pen : {theme().pen(Qt::black, 5), theme().pen(theme().highlight, 3.4)}) {
        painter_.setPen(pen);
        painter_.drawEllipse(place, theme().px(radius), theme().px(radius));
    }
    std::optional<QRectF> area = roomBeside(place, phrase, radius + 2);
    if (!area) // it matters more than what it covers
        area = Labels(painter_, frame_).roomBeside(place, phrase, radius + 2);
    if (!area)
        return;
    painter_.setPen(theme().pen(Qt::black, 0.8));
    painter_.setBrush(theme().highlight);
    painter_.drawRoundedRect(*area, 3, 3);
    write(*area, phrase, Qt::black, false);
}

bool Labels::on(QPointF place, const QString& text, const QColor& colour) {
    QRectF area({}, measure(text));
    area.moveCenter(place);
    const bool free = isFree(area);
    if (free)
        write(area, text, colour, false);
    return free;
}

QRectF Labels::note(Qt::Alignment where, const QString& text, const QColor& colour, double size) {
    const double padding = 5 * theme().scale;
    const QRectF inside = frame_.adjusted(2 * padding, 1.5 * padding, -2 * padding, -1.5 * padding);
    const int flags = static_cast<int>(where.toInt()) | Qt::TextWordWrap;
    QRectF bounds;
    for (double tried = size; tried > 0.6 && (bounds.isNull() || bounds.height() > inside.height());
         tried *= 0.9) {
        painter_.setFont(theme().font(tried));
        bounds = painter_.boundingRect(inside, flags, text);
    }
    const QRectF chip = bounds.adjusted(-padding, -padding / 2, padding, padding / 2);
    write(chip, {}, colour, true);
    painter_.drawText(inside, flags, text);
    return chip;
}

void Labels::reserve(const QPolygonF& line) {
    constexpr double spacing = 8; // less than the height of any label
    for (qsizetype k = 1; k < line.size(); ++k) {
        const QLineF piece(line[k - 1], line[k]);
        const int count = static_cast<int>(std::clamp(piece.length() / spacing, 0.0, 200.0)) + 1;
        for (int step = 1; step <= count; ++step) {
            const QPointF point = piece.pointAt(static_cast<double>(step) / count);
            if (frame_.contains(point) &&
                (taken_.empty() || (taken_.back().center() - point).manhattanLength() > 4))
                taken_.emplace_back(point - QPointF(3, 3), QSizeF(6, 6));
        }
    }
}

bool Labels::isFree(const QRectF& area) const {
    return frame_.contains(area) && std::none_of(taken_.begin(), taken_.end(), [&area](const QRectF& other) {
               return other.intersects(area);
           });
}

QSizeF Labels::measure(const QString& text) {
    painter_.setFont(theme().font(0.92));
    return QFontMetricsF(painter_.font()).size(0, text) + QSizeF(8, 2) * theme().scale;
}

void Labels::write(const QRectF& area, const QString& text, const QColor& colour, bool onChip) {
    if (onChip) {
        painter_.setPen(Qt::NoPen);
        painter_.setBrush(faded(theme().paper, 0.88));
        painter_.drawRoundedRect(area, 3, 3);
    }
    painter_.setPen(colour);
    painter_.drawText(area, Qt::AlignCenter, text);
    taken_.push_back(area);
    written_.emplace_back(area, text);
}

} // namespace trapeze::ui
