#include "ui/views/digits_view.h"

#include "core/precise/decimal.h"
#include "core/text.h"
#include "ui/style/theme.h"

#include <qcustomplot.h>

namespace trapeze::ui {
namespace {

constexpr int columnGap = 2;
constexpr int errorWidth = 6;
constexpr int groupWidth = 6; ///< five digits and a space

/// Characters after the point: thirty digits still go on one line, and more are wrapped.
constexpr int longestUnwrapped = 40;

int wholeDigits(const GroupedDigits& digits) {
    const std::size_t point = digits.text.find('.');
    return point == std::string::npos ? 0 : static_cast<int>(point);
}

} // namespace

DigitsView::DigitsView(Document& document) : document_(document) {
    setObjectName("digits");
    setAccessibleName(title());
    setFrameShape(QFrame::NoFrame);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setToolTip(tr("The sum for each 1/h, with its correct digits in bold. Click a row to use that h."));
    connect(&document, &Document::studyChanged, this, &DigitsView::refresh);
    connect(&document, &Document::marksChanged, viewport(), qOverload<>(&QWidget::update));
    refresh();
}

void DigitsView::refresh() {
    if (const Study* study = document_.study())
        table_ = digitTable(*study);
    resizeEvent(nullptr);
    viewport()->update();
}

void DigitsView::copy() const {
    QApplication::clipboard()->setText(qt(toPlainText(table_)));
}

QSize DigitsView::sizeHint() const {
    return {theme().px(460), theme().px(156)};
}

DigitsView::Layout DigitsView::layoutFor(QSize size) const {
    Layout layout{.invHWidth = 3, .pointsWidth = 6, .wholeWidth = 1};
    int fraction = 18;
    const auto measure = [&](const DigitTable::Line& line) {
        layout.invHWidth = std::max(layout.invHWidth, static_cast<int>(line.invH.size()));
        layout.pointsWidth = std::max(layout.pointsWidth, static_cast<int>(line.points.size()));
        for (const GroupedDigits& digits : {line.re, line.im}) {
            layout.wholeWidth = std::max(layout.wholeWidth, wholeDigits(digits));
            fraction = std::max(fraction, static_cast<int>(digits.text.size()) - wholeDigits(digits));
        }
    };
    std::for_each(table_.lines.begin(), table_.lines.end(), measure);
    if (table_.reference) // whose name may take the first two columns
        measure({.re = table_.reference->re, .im = table_.reference->im});
    const int others = layout.invHWidth + layout.pointsWidth + errorWidth + 3 * columnGap + 1;

    // Shrink the type a little before resorting to wrapping or to a scroll bar.
    const int wanted = layout.wholeWidth + fraction;
    const int characters = others + (fraction > longestUnwrapped ? 0
                                     : table_.complex            ? 2 * wanted + columnGap + 1
                                                                 : wanted);
    const double lines = static_cast<double>(table_.lines.size()) + 2;
    const double fitting = std::min(size.width() / (0.605 * characters), size.height() / (1.22 * lines));
    layout.font = QFont(QStringList{"DejaVu Sans Mono", "Menlo", "Consolas", "monospace"});
    layout.font.setStyleHint(QFont::Monospace);
    layout.font.setHintingPreference(QFont::PreferVerticalHinting);
    const int largest = fraction > longestUnwrapped ? 12 : 15;
    layout.font.setPixelSize(std::clamp(static_cast<int>(fitting), theme().px(11),
                                        theme().px(document_.stage().isWhole() ? largest : 1.6 * largest)));
    layout.character = QFontMetricsF(layout.font).horizontalAdvance('0');
    layout.line = std::floor(1.22 * layout.font.pixelSize());

    const int room = static_cast<int>(size.width() / layout.character) - others;
    layout.stacked = table_.complex && 2 * wanted + columnGap + 1 > room;
    const int groups = std::max(3, (room - layout.wholeWidth - 1) / groupWidth);
    layout.valueWidth = std::min(wanted, layout.wholeWidth + groups * groupWidth);
    layout.linesPerValue = (fraction - 1) / (groups * groupWidth) + 1;
    return layout;
}

double DigitsView::heightOf(const Layout& layout) const {
    return layout.line +
           layout.rowHeight() * static_cast<double>(table_.lines.size() + (table_.reference ? 1 : 0));
}

void DigitsView::paintLine(QPainter& painter, const Layout& layout, const DigitTable::Line& line,
                           double top) const {
    QFont bold = layout.font;
    bold.setBold(true);
    const auto write = [&](int column, double y, const std::string& text, bool strong) {
        painter.setFont(strong ? bold : layout.font);
        painter.setPen(strong ? theme().ink : theme().faint);
        painter.drawText(QPointF((column + 0.5) * layout.character, y + 0.8 * layout.line),
                         qt(replaceAll(text, "-", "−")));
    };
    const auto writeValue = [&](int column, double y, const GroupedDigits& digits, const std::string& unit) {
        const std::string text = digits.text + (digits.text.empty() ? "" : unit);
        const auto whole = static_cast<std::size_t>(wholeDigits(digits));
        const auto perLine = static_cast<std::size_t>(layout.valueWidth - layout.wholeWidth);
        for (std::size_t from = 0, to = whole + 1 + perLine; from < text.size();
             from = to, to += perLine, y += layout.line) {
            const int start = column + layout.wholeWidth + (from == 0 ? -static_cast<int>(whole) : 1);
            const std::size_t end = to + 1 >= text.size() ? to = text.size() : to;
            const std::size_t split = std::clamp(digits.correct, from, end);
            write(start, y, text.substr(from, split - from), true);
            write(start + static_cast<int>(split - from), y, text.substr(split, end - split), false);
        }
    };

    int column = layout.invHWidth + columnGap + layout.pointsWidth;
    write(std::max(0, layout.invHWidth - static_cast<int>(line.invH.size())), top, line.invH,
          !line.points.empty());
    write(column - static_cast<int>(line.points.size()), top, line.points, false);
    column += columnGap;
    writeValue(column, top, line.re, "");
    if (table_.complex) {
        column += layout.stacked ? 0 : layout.valueWidth + columnGap;
        writeValue(column, layout.stacked ? top + layout.rowHeight() / 2 : top, line.im, "i");
    }
    write(column + layout.valueWidth + columnGap + (table_.complex ? 1 : 0), top, line.error, false);
}

void DigitsView::paintTable(QPainter& painter, const Layout& layout) const {
    const Study* study = document_.study();
    if (study == nullptr)
        return;
    const int valueColumn = layout.invHWidth + layout.pointsWidth + 2 * columnGap;
    const int errorColumn = valueColumn +
                            (layout.valueWidth + columnGap) * (table_.complex && !layout.stacked ? 2 : 1) +
                            (table_.complex ? 1 : 0);
    const double width = (errorColumn + errorWidth + 0.5) * layout.character;
    const auto heading = [&](int from, int to, Qt::Alignment side, const QString& text) {
        const QRectF area((from + 0.5) * layout.character, 0, (to - from) * layout.character, layout.line);
        painter.drawText(area, static_cast<int>(side.toInt()) | Qt::AlignVCenter | Qt::TextDontClip,
                         painter.fontMetrics().elidedText(text, Qt::ElideMiddle, qRound(area.width()) + 2));
    };
    QFont plain = theme().font();
    plain.setPixelSize(layout.font.pixelSize() - 1);
    painter.setFont(plain);
    painter.setPen(theme().faint);
    heading(0, layout.invHWidth, Qt::AlignRight, "1/h");
    heading(layout.invHWidth, valueColumn - columnGap, Qt::AlignRight, tr("points"));
    heading(errorColumn, errorColumn + errorWidth, Qt::AlignLeft, tr("error"));
    painter.setPen(theme().ink);
    heading(valueColumn, errorColumn - 1, Qt::AlignLeft, qt(table_.heading));

    double top = layout.line;
    for (std::size_t k = 0; k < table_.lines.size(); ++k, top += layout.rowHeight()) {
        if (k < study->rows.size() && study->rows[k].invH == study->current.invH)
            painter.fillRect(QRectF(0, top, width, layout.rowHeight()), faded(theme().accent, 0.13));
        paintLine(painter, layout, table_.lines[k], top);
    }
    if (table_.reference) {
        painter.fillRect(QRectF(0, top, width, 1), theme().rule);
        paintLine(painter, layout, *table_.reference, top + 1);
    }
}

void DigitsView::paintFigure(QCPPainter& painter, QSize size) {
    const Layout layout = layoutFor(size);
    const double scale = std::min(1.0, size.height() / heightOf(layout));
    painter.save();
    painter.scale(scale, scale);
    paintTable(painter, layout);
    painter.restore();
}

void DigitsView::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(viewport());
    painter.setOpacity(document_.showsLastGoodScene() ? 0.5 : 1);
    painter.translate(0, -verticalScrollBar()->value());
    paintTable(painter, layoutFor(viewport()->size()));
}

void DigitsView::resizeEvent(QResizeEvent* /*event*/) {
    const Layout layout = layoutFor(viewport()->size());
    verticalScrollBar()->setRange(0, std::max(0, static_cast<int>(heightOf(layout)) - viewport()->height()));
    verticalScrollBar()->setPageStep(viewport()->height());
    verticalScrollBar()->setSingleStep(qRound(layout.line));
}

void DigitsView::mousePressEvent(QMouseEvent* event) {
    const Layout layout = layoutFor(viewport()->size());
    const double row =
        (event->position().y() + verticalScrollBar()->value() - layout.line) / layout.rowHeight();
    const std::vector<double>& listed = document_.scene().method.tableInvH;
    if (event->button() == Qt::LeftButton && row >= 0 && row < static_cast<double>(listed.size()))
        document_.editMethod(tr("change h"), [text = exactText(listed[static_cast<std::size_t>(row)])](
                                                 Method& method) { method.invH = text; });
}

void DigitsView::keyPressEvent(QKeyEvent* event) {
    if (event->matches(QKeySequence::Copy))
        copy();
    else
        QAbstractScrollArea::keyPressEvent(event);
}

} // namespace trapeze::ui
