#pragma once

// The SVG writer of Qt 6.4 ignores clipping, which lets curves run out of their plots. So views leave
// marks in the drawing, and these are turned into clip paths afterwards.

#include <QPainter>

namespace trapeze::ui {

/// These do nothing unless the painter writes SVG.
void markClipBegin(QPainter& painter, const QRectF& area);
void markClipEnd(QPainter& painter);

QByteArray withClipPaths(const QByteArray& svg);

} // namespace trapeze::ui
