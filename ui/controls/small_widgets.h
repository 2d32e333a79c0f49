#pragma once

#include <QComboBox>
#include <QHBoxLayout>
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

inline QVBoxLayout* tightColumn(QWidget* owner) {
    auto* column = new QVBoxLayout(owner);
    column->setContentsMargins({});
    column->setSpacing(3);
    return column;
}

/// A control with a label in front of it.
inline QWidget* labelledRow(QLabel* label, QWidget* control) {
    auto* row = new QWidget;
    auto* layout = new QHBoxLayout(row);
    layout->setContentsMargins({});
    layout->addWidget(label);
    layout->addWidget(control, 1);
    label->setBuddy(control);
    return row;
}

/// A list that takes whatever width it is given.
inline QComboBox* chooser(const QString& name, const QString& title) {
    auto* box = new QComboBox;
    box->setObjectName(name);
    box->setAccessibleName(title);
    box->setMaxVisibleItems(20);
    box->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    return box;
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
