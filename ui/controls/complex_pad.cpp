#include "ui/controls/complex_pad.h"

#include "core/precise/decimal.h"
#include "ui/style/theme.h"

#include <QMouseEvent>
#include <QPainter>

namespace trapeze::ui {

ComplexPad::ComplexPad(Document& document) : document_(document) {
    setObjectName("pad");
    setAccessibleName(tr("Complex plane of ν and z"));
    setToolTip(tr("Drag ν and z about the complex plane"));
    setCursor(Qt::CrossCursor);
    setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Fixed);
    connect(&document, &Document::sceneChanged, this, &ComplexPad::followScene);
    followScene();
}

QSize ComplexPad::sizeHint() const {
    return {200, 112};
}

std::vector<Parameter> ComplexPad::shownParameters() const {
    return entryOf(document_.scene()).hasOrder() ? std::vector{Parameter::Nu, Parameter::Z}
                                                 : std::vector{Parameter::Z};
}

void ComplexPad::followScene() {
    double needed = 6;
    for (const Parameter parameter : shownParameters()) {
        const Complex value = valueOf(document_.scene(), parameter);
        needed = std::max({needed, 1.15 * std::abs(value.imag()), 0.6 * std::abs(value.real())});
    }
    if (!document_.isDragging() || (!held_ && needed > reach_))
        reach_ = 6 * std::exp2(std::ceil(std::log2(std::min(needed, 1e300) / 6)));
    update();
}

QPointF ComplexPad::placeOf(Parameter parameter) const {
    const Complex offset = valueOf(document_.scene(), parameter) * pixelsPerUnit();
    return QRectF(rect()).center() + QPointF(offset.real(), -offset.imag());
}

void ComplexPad::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    const QRectF frame = QRectF(rect()).adjusted(0.5, 0.5, -0.5, -0.5);
    const double radius = reach_ * pixelsPerUnit();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(theme().rule);
    painter.setBrush(theme().paper);
    painter.drawRoundedRect(frame, 4, 4);
    painter.drawEllipse(frame.center(), radius, radius);
    painter.drawLine(QLineF(frame.left(), frame.center().y(), frame.right(), frame.center().y()));
    painter.drawLine(QLineF(frame.center().x(), frame.top(), frame.center().x(), frame.bottom()));
    painter.setFont(theme().font(0.85));
    painter.setPen(theme().faint);
    painter.drawText(frame.adjusted(6, 3, -6, -3), Qt::AlignBottom | Qt::AlignRight,
                     tr("radius %1").arg(qt(prose(reach_))));
    painter.setFont(theme().font(0.92, true));
    for (const Parameter parameter : shownParameters()) {
        const QRectF knob(placeOf(parameter) - QPointF(8, 8) * theme().scale, QSizeF(16, 16) * theme().scale);
        painter.setPen(theme().paper);
        painter.setBrush(parameter == Parameter::Z ? theme().accent : theme().ink);
        painter.drawEllipse(knob);
        painter.drawText(knob.translated(0, -1), Qt::AlignCenter, qt(symbolOf(parameter)));
    }
}

void ComplexPad::mousePressEvent(QMouseEvent* event) {
    const auto distance = [&](Parameter parameter) {
        return QLineF(placeOf(parameter), event->position()).length();
    };
    const std::vector<Parameter> parameters = shownParameters();
    held_ = *std::min_element(parameters.rbegin(), parameters.rend(),
                              [&](Parameter a, Parameter b) { return distance(a) < distance(b); });
    document_.beginGesture(Document::Gesture::Drag);
    mouseMoveEvent(event);
}

void ComplexPad::mouseMoveEvent(QMouseEvent* event) {
    if (!held_)
        return;
    const QPointF offset = event->position() - QRectF(rect()).center();
    const auto units = [this](double pixels) {
        return std::abs(pixels) < 2.5 ? 0 : pixels / pixelsPerUnit();
    }; // the axes attract
    document_.edit(tr("change %1").arg(qt(symbolOf(*held_))), [&](Scene& scene) {
        setParameter(scene, *held_, placeText({units(offset.x()), units(-offset.y())}, 1 / pixelsPerUnit()));
    });
}

void ComplexPad::mouseReleaseEvent(QMouseEvent* /*event*/) {
    held_.reset();
    document_.endGesture();
    followScene();
}

} // namespace trapeze::ui
