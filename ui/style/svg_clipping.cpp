#include "ui/style/svg_clipping.h"

#include <QPaintEngine>
#include <QRegularExpression>

namespace trapeze::ui {
namespace {

/// No label can look like a mark, since no formula can.
void mark(QPainter& painter, const QString& words) {
    if (painter.paintEngine()->type() != QPaintEngine::SVG)
        return;
    painter.save();
    painter.setPen(Qt::black);
    painter.drawText(QPointF(), "@" + words);
    painter.restore();
}

} // namespace

void markClipBegin(QPainter& painter, const QRectF& area) {
    const QRectF box = painter.transform().mapRect(area);
    mark(painter, QString("clip %1 %2 %3 %4").arg(box.x()).arg(box.y()).arg(box.width()).arg(box.height()));
}

void markClipEnd(QPainter& painter) {
    mark(painter, "unclip");
}

QByteArray withClipPaths(const QByteArray& svg) {
    // Each change of the painter's state starts a new group, so a mark's group is closed and reopened around
    // ours.
    const QRegularExpression begin(R"(<text[^>]*>@clip (\S+) (\S+) (\S+) ([^<\s]+)</text>)");
    const QString clipped =
        "</g><clipPath id='clip%1'><rect x='%2' y='%3' width='%4' height='%5'/></clipPath>"
        "<g clip-path='url(#clip%1)'><g>";
    QString text = QString::fromUtf8(svg);
    int count = 0;
    for (QRegularExpressionMatch box = begin.match(text); box.hasMatch(); box = begin.match(text)) {
        const QString group = clipped.arg(QString::number(++count), box.captured(1), box.captured(2),
                                          box.captured(3), box.captured(4));
        text.replace(box.capturedStart(), box.capturedLength(), group);
    }
    return text.replace(QRegularExpression("<text[^>]*>@unclip</text>"), "</g></g><g>").toUtf8();
}

} // namespace trapeze::ui
