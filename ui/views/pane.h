#pragma once

#include <QHBoxLayout>
#include <QToolButton>
#include <QWidget>

namespace trapeze::ui {

/// A view under a header that holds its title, or its tabs, and a few small buttons.
class Pane : public QWidget {
    Q_OBJECT

public:
    Pane(QWidget* title, QWidget* content);

    QToolButton* addButton(const QString& name, const QString& text, const QString& tip);
    void addToHeader(QWidget* widget);
    QToolButton* enlargeButton() const { return enlarge_; }

private:
    QHBoxLayout* header_;
    QToolButton* enlarge_;
};

} // namespace trapeze::ui
