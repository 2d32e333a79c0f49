#include "ui/views/contour_handles.h"

#include "core/shaping/sharp_path.h"

namespace trapeze::ui {

using Kind = Handle::Kind;

void ContourHandles::paint(Labels& labels, const Region& region) {
    const Study& study = *document_.study();
    handles_ = handlesOf(study, region);
    std::erase_if(handles_, [this](const Handle& handle) {
        return !document_.stage().shows(handle.kind == Kind::Constant ? "c" : "formula");
    });
    QPainter& painter = labels.painter();
    painter.setPen(theme().pen(Qt::white, 1, Qt::DashLine));
    for (const QPolygonF& stretch : view_.pixelsOf(sharpPathOf(study.scene.contour, region)))
        painter.drawPolyline(stretch);
    for (const Handle& handle : handles_) {
        paintHandle(painter, handle);
        labels.reserve(QRectF(view_.toPixels(handle.at) - QPointF(8, 8) * theme().scale,
                              QSizeF(16, 16) * theme().scale));
    }
}

void ContourHandles::paintHandle(QPainter& painter, const Handle& handle) const {
    const QPointF at = view_.toPixels(handle.at);
    const bool small = handle.kind == Kind::Vertex || handle.kind == Kind::Centre;
    const double radius = theme().scale * (small ? 5 : handle.kind == Kind::NewVertex ? 6 : 8.5);
    const QRectF box(at - QPointF(radius, radius), QSizeF(radius, radius) * 2);
    painter.setPen(theme().pen(Qt::black, 1.2));
    painter.setBrush(handle.kind == Kind::NewVertex ? faded(Qt::white, 0.8) : QColor(Qt::white));
    if (handle.kind == Kind::Vertex) {
        painter.drawRect(box);
        return;
    }
    if (handle.kind == Kind::Centre) { // a diamond, since a pole is a disc
        painter.drawPolygon(QPolygonF{at + QPointF(radius, 0), at + QPointF(0, radius),
                                      at - QPointF(radius, 0), at - QPointF(0, radius)});
        return;
    }
    painter.drawEllipse(box);
    painter.setFont(theme().font(0.92, handle.kind == Kind::Constant));
    const char* symbol = handle.kind == Kind::Constant    ? "c"
                         : handle.kind == Kind::NewVertex ? "+"
                         : handle.kind == Kind::Level     ? "↕"
                         : handle.kind == Kind::Arc       ? "r"
                                                          : "∞";
    painter.drawText(box.translated(0, -theme().scale), Qt::AlignCenter | Qt::TextDontClip, symbol);
}

const Handle* ContourHandles::near(QPointF pixel) const {
    const auto distance = [&](const Handle& handle) {
        return QLineF(view_.toPixels(handle.at), pixel).length() + (handle.kind == Kind::NewVertex ? 2 : 0);
    };
    const auto nearest =
        std::min_element(handles_.begin(), handles_.end(),
                         [&](const Handle& a, const Handle& b) { return distance(a) < distance(b); });
    return nearest != handles_.end() && distance(*nearest) < theme().px(10) ? &*nearest : nullptr;
}

QString ContourHandles::hint(QPointF pixel) const {
    const Handle* handle = held_ ? nullptr : near(pixel);
    if (handle == nullptr)
        return {};
    switch (handle->kind) {
    case Kind::Constant:
        return tr("Drag to change c");
    case Kind::Vertex:
        return tr("Drag to move, with Shift to avoid snapping.\nRight-click to delete.");
    case Kind::NewVertex:
        return tr("Drag to add a vertex");
    case Kind::Arc:
        return tr("Drag to change the radius");
    case Kind::Centre:
        return tr("Drag to move the arc by its centre");
    case Kind::Direction:
        return tr("Drag to turn this infinite end");
    default:
        return tr("Drag to shift this infinite end");
    }
}

bool ContourHandles::press(QPointF pixel) {
    const Handle* handle = near(pixel);
    if (handle == nullptr)
        return false;
    held_ = *handle;
    atPress_ = document_.study()->scene;
    document_.beginGesture(Document::Gesture::Drag);
    return true;
}

bool ContourHandles::removeVertexAt(QPointF pixel) {
    const Handle* handle = near(pixel);
    if (handle == nullptr || handle->kind != Kind::Vertex || held_)
        return false;
    document_.editMethod(tr("delete a vertex"), [&](Method& method) {
        method.contour = withoutVertex(document_.study()->scene, handle->index);
    });
    return true;
}

void ContourHandles::moveTo(QPointF pixel, bool snap) {
    const Snapping snapping{(view_.fromPixels({1, 0}) - view_.fromPixels({0, 0})).real(), snap,
                            view_.landmarks().saddles};
    document_.editMethod(tr("drag the contour"), [&](Method& method) {
        method.contour = dragged(atPress_, *held_, view_.fromPixels(pixel), snapping);
    });
}

void ContourHandles::release() {
    held_.reset();
    document_.endGesture();
}

} // namespace trapeze::ui
