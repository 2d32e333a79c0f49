#include "ui/export/figure.h"

#include "core/posing/parameter.h"
#include "core/precise/wording.h"
#include "ui/style/svg_clipping.h"
#include "ui/style/theme.h"
#include "ui/style/typeset.h"
#include "ui/views/answer_view.h"

#include <QBuffer>
#include <QPdfWriter>
#include <QSvgGenerator>
#include <qcustomplot.h>

namespace trapeze::ui {
namespace {

QString parameterLine(const ParsedScene& scene) {
    QStringList parts;
    for (const Slider& slider : scene.sliders) {
        const Parameter::Role role = slider.parameter.role;
        if (role != Parameter::Role::Rounding || slider.value != 0.0)
            parts << qt(slider.parameter.symbol + " = " +
                        (role == Parameter::Role::ContourConstant ? pointProse(slider.value)
                                                                  : prose(slider.value, 6)));
    }
    return parts.join(",  ");
}

/// Returns the room that is left below.
QRect paintAnswer(QPainter& painter, const Dashboard& dashboard, const QRect& page) {
    const int height = theme().px(56);
    dashboard.answer().paintFigure(painter, QRectF(page.left() + 8, page.top(), page.width() - 22, height));
    return page.adjusted(0, height, 0, 0);
}

void paintMethod(QPainter& painter, const ParsedScene& scene, const QRectF& area) {
    painter.setPen(theme().ink);
    drawFitted(painter, typesetContour(scene.contour, scene.typed.problem.variable, 17 * theme().scale),
               area.adjusted(0, 0, -area.width() / 2, 0));
    painter.setFont(theme().font(1.1));
    painter.drawText(area, Qt::AlignRight | Qt::AlignVCenter, parameterLine(scene));
}

void paintPart(QCPPainter& painter, FigurePart& part, const QRect& area, const QString& caption = {}) {
    const QRect title(area.left() + 8, area.top(), area.width() - 22, theme().px(26));
    painter.setPen(theme().ink);
    painter.setFont(theme().font(1, true));
    painter.drawText(title, Qt::AlignVCenter, part.title());
    const int room = title.width() - painter.fontMetrics().horizontalAdvance(part.title()) - 20;
    painter.setFont(theme().font(0.92));
    painter.drawText(title, Qt::AlignVCenter | Qt::AlignRight,
                     painter.fontMetrics().elidedText(caption, Qt::ElideRight, room));
    painter.save();
    painter.translate(area.left(), title.bottom() + 1);
    part.paintFigure(painter, {area.width(), area.height() - title.height()});
    painter.restore();
}

void paintWholeSet(QCPPainter& painter, Dashboard& dashboard, const QRect& page) {
    const int top = page.top() + theme().px(36);
    const int texts = top + (page.bottom() - top) * 74 / 100;
    const int middle = page.left() + page.width() * 51 / 100;
    const int half = (top + texts) / 2;
    paintMethod(painter, dashboard.document().parsed(),
                QRectF(page.left() + 8, page.top(), page.width() - 22, theme().px(34)));
    paintPart(painter, dashboard.front(Room::Plane), {QPoint(page.left(), top), QPoint(middle, texts)});
    paintPart(painter, dashboard.front(Room::Tabs), {QPoint(middle, top), QPoint(page.right(), half)});
    paintPart(painter, dashboard.front(Room::Error), {QPoint(middle, half), QPoint(page.right(), texts)});
    paintPart(painter, dashboard.front(Room::Digits),
              {QPoint(page.left(), texts), QPoint(middle, page.bottom())});
    paintPart(painter, dashboard.front(Room::Diagnosis), {QPoint(middle, texts), page.bottomRight()});
}

void paintFigure(QPaintDevice& device, Dashboard& dashboard, const QString& view, QSize size, bool vector) {
    // A figure is laid out at a comfortable size and then scaled, so that type keeps its proportions.
    const QSizeF least = view == wholeSet ? QSizeF(1000, 640) : QSizeF(400, 330);
    const QSizeF most = view == wholeSet ? QSizeF(1440, 900) : QSizeF(800, 556);
    const auto toFit = [size](QSizeF layout) {
        return std::min(size.width() / layout.width(), size.height() / layout.height());
    };
    const double scale = std::clamp(1.0, toFit(most), toFit(least));

    QCPPainter painter;
    if (!painter.begin(&device))
        throw std::runtime_error("there is not enough memory for the figure");
    painter.setMode(QCPPainter::pmVectorized, vector);
    painter.fillRect(QRect({}, size), theme().paper);
    painter.scale(scale, scale);
    const QRect page = paintAnswer(painter, dashboard, QRect({}, size / scale).adjusted(4, 4, -4, -4));
    if (view == wholeSet)
        paintWholeSet(painter, dashboard, page);
    else
        paintPart(painter, *dashboard.part(view), page, parameterLine(dashboard.document().parsed()));
}

} // namespace

QImage figureImage(Dashboard& dashboard, const QString& view, QSize size) {
    QImage image(size, QImage::Format_RGB32);
    paintFigure(image, dashboard, view, size, false);
    return image;
}

QByteArray pngFile(const QImage& image) {
    QBuffer buffer;
    if (!image.save(&buffer, "png"))
        throw std::runtime_error("the figure could not be encoded as PNG");
    return buffer.data();
}

QByteArray figureFile(Dashboard& dashboard, const QString& view, QSize size, const QString& format) {
    constexpr int dotsPerInch = 96;
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    if (format == "pdf") {
        QPdfWriter pdf(&buffer);
        pdf.setCreator("Trapeze");
        pdf.setResolution(dotsPerInch);
        pdf.setPageSize(QPageSize(QSizeF(size) / dotsPerInch, QPageSize::Inch, {}, QPageSize::ExactMatch));
        pdf.setPageMargins({});
        paintFigure(pdf, dashboard, view, size, true);
    } else if (format == "svg") {
        QSvgGenerator svg;
        svg.setOutputDevice(&buffer);
        svg.setTitle("Trapeze");
        svg.setDescription("The trapezoid rule on a contour");
        svg.setResolution(dotsPerInch);
        svg.setSize(size);
        svg.setViewBox(QRect({}, size));
        paintFigure(svg, dashboard, view, size, true);
    } else {
        return pngFile(figureImage(dashboard, view, size));
    }
    return format == "svg" ? withClipPaths(buffer.data()) : buffer.data();
}

} // namespace trapeze::ui
