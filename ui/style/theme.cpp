#include "ui/style/theme.h"

#include "ui/style/flat_style.h"

#include <QApplication>
#include <QPalette>
#include <QToolTip>
#include <QWidget>

#include <array>

#include <utility>

namespace trapeze::ui {
namespace {

Theme& current() {
    static Theme value = Theme::make(false, false);
    return value;
}

QPalette paletteOf(const Theme& look) {
    QPalette palette(look.paper, look.panel);
    for (const QPalette::ColorRole role :
         {QPalette::WindowText, QPalette::Text, QPalette::ButtonText, QPalette::ToolTipText}) {
        palette.setColor(role, look.ink);
        palette.setColor(QPalette::Disabled, role, faded(look.faint, 0.85));
    }
    for (const QPalette::ColorRole role : {QPalette::Base, QPalette::ToolTipBase, QPalette::HighlightedText})
        palette.setColor(role, look.paper);
    palette.setColor(QPalette::Disabled, QPalette::Base, look.panel);
    palette.setColor(QPalette::PlaceholderText, look.faint);
    palette.setColor(QPalette::Highlight, look.accent);
    palette.setColor(QPalette::Link, look.accent);
    palette.setColor(QPalette::Mid, look.rule);
    palette.setColor(QPalette::BrightText, look.alarm);
    return palette;
}

} // namespace

Theme Theme::make(bool dark, bool projector, double typeScale) {
    const double scale = std::max(typeScale, projector ? 1.4 : 1);
    if (dark)
        return {true,     projector, typeScale, scale,    0x16181C, 0x22252B, 0xE8EAED,
                0x9AA1AB, 0x454B55,  0x272B32,  0x56B4E9, 0xFF8A4C, 0xF0E442};
    return {false,    projector, typeScale, scale,    0xFFFFFF, 0xF1F3F5, 0x1B1E23,
            0x6B727C, 0xC4C9D0,  0xEDEEF0,  0x0072B2, 0xC24E00, 0xE8C400};
}

QColor Theme::contourColour(std::size_t index) const {
    // Okabe and Ito's palette, which colour-blind readers can tell apart.
    const std::array<QColor, 7> colours = {accent,
                                           0xD55E00,
                                           0x009E73,
                                           0xCC79A7,
                                           0xE69F00,
                                           dark ? 0xF0E442 : 0x56B4E9,
                                           dark ? 0xBBBBBB : 0x000000};
    return colours.at(index % colours.size());
}

QFont Theme::font(double size, bool bold) const {
    QFont result = QApplication::font();
    result.setPixelSize(px(typeSize * size));
    result.setBold(bold);
    return result;
}

QColor Theme::tint(const QColor& colour, double share) const {
    return blended(paper, colour, share);
}

QPen Theme::pen(const QColor& colour, double width, Qt::PenStyle style) const {
    return {colour, width * scale, style, Qt::FlatCap, Qt::BevelJoin};
}

const Theme& theme() {
    return current();
}

BorrowedTheme::BorrowedTheme(const Theme& borrowed) : usual_(std::exchange(current(), borrowed)) {}

BorrowedTheme::~BorrowedTheme() {
    current() = usual_;
}

void applyTheme(const Theme& next) {
    current() = next;
    if (!QApplication::style()->property("trapeze").toBool())
        QApplication::setStyle(new FlatStyle);
    QApplication::setFont(next.font());
    QApplication::setPalette(paletteOf(next));
    QToolTip::setPalette(paletteOf(next));
    QToolTip::setFont(next.font());
}

} // namespace trapeze::ui
