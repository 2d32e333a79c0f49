#include "ui/lessons/gallery.h"

#include "core/report/pictured.h"
#include "ui/lessons/lesson_library.h"
#include "ui/plot/held_region.h"
#include "ui/style/theme.h"
#include "ui/views/landscape_picture.h"

#include <QGridLayout>
#include <QPainter>
#include <QScrollArea>
#include <QStyle>

namespace trapeze::ui {
namespace {

constexpr QSize thumbnailSize(216, 104);

/// The landscape with the contour. It runs on a worker, so it must not ask for the theme.
QImage thumbnailOf(const Scene& scene, QSize size, const QColor& colour, const StopToken& stop) {
    const Study draft = study(readScene(scene), {true, stop});
    const Region region = withOneScale(scene.view.plane.value_or(draft.plot.fit), size);

    const LandscapeFrame frame{region, static_cast<std::size_t>(size.width()),
                               static_cast<std::size_t>(size.height()), draft.plot.landscapeLevel};
    QImage image = pictureOf(Program(picturedFunction(draft)), frame, false, {.stop = stop}).image;

    QPainter painter(&image);
    painter.setRenderHint(QPainter::Antialiasing);
    std::vector<Polyline> lines = draft.trace.otherLines;
    lines.push_back(draft.trace.line);
    const double scale = size.width() / region.width();
    for (const auto& [ink, width] : {std::pair(QColor(Qt::white), 45.0), {colour, 90.0}}) {
        painter.setPen(QPen(ink, size.width() / width));
        for (const Polyline& line : lines) {
            constexpr double far = 1e4; // the painter works in fixed point
            QPolygonF pixels;
            for (const Complex t : line) {
                const Complex pixel = scale * std::conj(t - Complex(region.left, region.top));
                if (const Complex near = pixel / std::max(1.0, std::abs(pixel) / far); isFinite(near))
                    pixels << QPointF(near.real(), near.imag());
            }
            painter.drawPolyline(pixels);
        }
    }
    return image;
}

class Card : public QAbstractButton {
public:
    explicit Card(const Example& example) : suggestion_(qt(example.suggestion)) {
        setText(qt(example.title));
        setObjectName("example " + text());
        setAccessibleDescription(suggestion_);
        setCursor(Qt::PointingHandCursor);
        setAttribute(Qt::WA_Hover);
        setFixedSize((thumbnailSize + QSize(12, 84)) * theme().scale);
    }

protected:
    void paintEvent(QPaintEvent* /*event*/) override {
        const Theme& look = theme();
        QPainter painter(this);
        painter.setRenderHints(QPainter::Antialiasing | QPainter::SmoothPixmapTransform);
        painter.setPen(underMouse() || hasFocus() ? look.pen(look.accent, 2) : look.pen(look.rule));
        painter.setBrush(look.paper);
        painter.drawRoundedRect(rect().adjusted(1, 1, -1, -1), 4, 4);
        const QRect picture(QPoint(look.px(6), look.px(6)), thumbnailSize * look.scale);
        painter.fillRect(picture, look.band);
        icon().paint(&painter, picture);

        const QRect words(picture.left(), picture.bottom() + look.px(4), picture.width(), height());
        painter.setPen(look.ink);
        painter.setFont(look.font(1, true));
        painter.drawText(words, Qt::TextSingleLine, text());
        painter.setFont(look.font(0.9));
        painter.drawText(words.translated(0, look.px(18)), Qt::TextWordWrap, suggestion_);
    }

private:
    QString suggestion_;
};

} // namespace

Gallery::Gallery(QWidget* parent) : QDialog(parent), examples_(builtInExamples()) {
    setObjectName("gallery");
    setWindowTitle(tr("Examples"));
    setAttribute(Qt::WA_DeleteOnClose);
    auto* page = new QWidget;
    auto* grid = new QGridLayout(page);
    const QSize room = parent->size() - QSize(40, 40);
    const int columns = std::clamp(room.width() / theme().px(thumbnailSize.width() + 20), 1, 5);
    for (const Example& example : examples_) {
        const int place = static_cast<int>(cards_.size());
        grid->addWidget(cards_.emplace_back(new Card(example)), place / columns, place % columns);
        connect(cards_.back(), &QAbstractButton::clicked, this, [this, &example] {
            emit chosen(example);
            accept();
        });
    }
    auto* scroll = new QScrollArea;
    scroll->setFrameShape(QFrame::NoFrame);
    scroll->setFocusPolicy(Qt::NoFocus);
    scroll->setWidget(page);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(scroll);
    const int bar = page->height() > room.height() ? style()->pixelMetric(QStyle::PM_ScrollBarExtent) : 0;
    resize(page->width() + bar, std::min(page->height(), room.height()));
    drawFrom(0);
}

void Gallery::drawFrom(std::size_t index) {
    if (index == examples_.size())
        return;
    painter_.run([scene = examples_[index].scene, size = thumbnailSize * theme().scale * devicePixelRatioF(),
                  colour = Theme::make(false, false).accent](
                     const StopToken& stop) { return thumbnailOf(scene, size, colour, stop); },
                 [this, index](const QImage& image) {
                     cards_[index]->setIcon(QPixmap::fromImage(image));
                     drawFrom(index + 1);
                 });
}

} // namespace trapeze::ui
