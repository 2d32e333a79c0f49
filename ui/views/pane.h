#pragma once

#include "ui/document/document.h"

#include <QHBoxLayout>
#include <QToolButton>
#include <QWidget>

namespace trapeze::ui {

/// A view under a header that holds its title, or its tabs, and a few small buttons.
class Pane : public QWidget {
    Q_OBJECT

public:
    /// `views` are those that `content` can show.
    Pane(Document& document, QWidget* title, QWidget* content, QList<QWidget*> views);

    QToolButton* addButton(const QString& name, const QString& text, const QString& tip);
    void addToHeader(QWidget* widget);
    QToolButton* enlargeButton() const { return enlarge_; }
    const QList<QWidget*>& views() const { return views_; }

private:
    QHBoxLayout* options_;
    QToolButton* enlarge_;
    QList<QWidget*> views_;
};

} // namespace trapeze::ui
