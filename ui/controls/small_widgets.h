#pragma once

#include <QLabel>
#include <QToolButton>

namespace trapeze::ui {

/// A bold label that follows the theme's size.
inline QLabel* heading(const QString& text) {
    auto* label = new QLabel(text);
    QFont bold;
    bold.setBold(true); // the only property set, so the others are inherited
    label->setFont(bold);
    label->setTextFormat(Qt::PlainText);
    return label;
}

/// A wrapping label for plain text, which never widens its panel.
inline QLabel* paragraph(const QString& text = {}) {
    auto* label = new QLabel(text);
    label->setTextFormat(Qt::PlainText);
    label->setWordWrap(true);
    label->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    return label;
}

/// A frameless button for a word or a symbol. `name` is its object name.
inline QToolButton* smallButton(const QString& name, const QString& text, const QString& tip) {
    auto* button = new QToolButton;
    button->setObjectName(name);
    button->setText(text);
    button->setToolTip(tip);
    button->setAccessibleName(tip);
    button->setAutoRaise(true);
    button->setFocusPolicy(Qt::TabFocus);
    return button;
}

} // namespace trapeze::ui
