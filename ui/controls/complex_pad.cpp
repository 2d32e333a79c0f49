#include "ui/controls/complex_pad.h"

#include "core/precise/wording.h"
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

std::vector<Slider> ComplexPad::shownSliders() const {
    std::vector<Slider> sliders = document_.parsed().sliders;
    std::erase_if(sliders,
                  [](const Slider& slider) { return slider.parameter.role != Parameter::Role::OfProblem; });
    return sliders;
}

void ComplexPad::followScene() {
    double needed = 6;
    for (const Slider& slider : shownSliders()) {
        const Complex value = slider.value;
        needed = std::max({needed, 1.15 * std::abs(value.imag()), 0.6 * std::abs(value.real())});
    }
    if (!document_.isDragging() || (!held_ && needed > reach_))
        reach_ = 6 * std::exp2(std::ceil(std::log2(std::min(needed, 1e300) / 6)));
    update();
}

QPointF ComplexPad::placeOf(const Slider& slider) const {
    const Complex offset = slider.value * pixelsPerUnit();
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
    for (const Slider& slider : shownSliders()) {
        const QRectF knob(placeOf(slider) - QPointF(8, 8) * theme().scale, QSizeF(16, 16) * theme().scale);
        painter.setPen(theme().paper);
        painter.setBrush(slider.parameter.name == "z" ? theme().accent : theme().ink);
        painter.drawEllipse(knob);
        painter.drawText(knob.translated(0, -1), Qt::AlignCenter, qt(slider.parameter.symbol));
    }
}

void ComplexPad::mousePressEvent(QMouseEvent* event) {
    const auto distance = [&](const Slider& slider) {
        return QLineF(placeOf(slider), event->position()).length();
    };
    const std::vector<Slider> sliders = shownSliders();
    held_ = std::min_element(sliders.rbegin(), sliders.rend(), [&](const Slider& a, const Slider& b) {
                return distance(a) < distance(b);
            })->parameter;
    document_.beginGesture(Document::Gesture::Drag);
    mouseMoveEvent(event);
}

void ComplexPad::mouseMoveEvent(QMouseEvent* event) {
    if (!held_)
        return;
    const QPointF offset = event->position() - QRectF(rect()).center();
    constexpr double axisPull = 2.5; // pixels within which an axis attracts
    const auto units = [this](double pixels) {
        return std::abs(pixels) < axisPull ? 0 : pixels / pixelsPerUnit();
    };
    document_.edit(tr("change %1").arg(qt(held_->symbol)), [&](Scene& scene) {
        setParameter(scene, *held_, placeText({units(offset.x()), units(-offset.y())}, 1 / pixelsPerUnit()));
    });
}

void ComplexPad::mouseReleaseEvent(QMouseEvent* /*event*/) {
    held_.reset();
    document_.endGesture();
    followScene();
}

} // namespace trapeze::ui
