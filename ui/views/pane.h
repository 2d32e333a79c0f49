#pragma once

#include "ui/document/document.h"
#include "ui/views/view_table.h"

#include <QHBoxLayout>
#include <QLabel>
#include <QStackedWidget>
#include <QTabBar>
#include <QToolButton>

namespace trapeze::ui {

/// The views that the table lists for one room, under a header with a title or tabs, and a few small buttons.
class Pane : public QWidget {
    Q_OBJECT

public:
    Pane(Document& document, Room room);

    QToolButton* addButton(const QString& name, const QString& text, const QString& tip);
    void addToHeader(QWidget* widget);
    QToolButton* enlargeButton() const { return enlarge_; }
    void setTitleSuffix(const QString& suffix);

    const QList<QWidget*>& views() const { return views_; }
    QWidget* front() const { return stack_->currentWidget(); }
    /// An unknown name brings the first view.
    void bringToFront(const QString& name);

    /// Whether the lesson, if there is one, shows any of the views.
    bool isOnStage() const;
    /// Leaves only the tabs that the lesson shows. A single one makes way for its title.
    void showStage();

signals:
    void tabChosen(const QString& name);
    void frontChanged();

private:
    void addView(const ViewRow& row);
    bool isStaged(const QWidget* view) const;
    void showFront();

    Document& document_;
    QLabel* title_;
    QString titleSuffix_;
    QTabBar* tabs_;
    QStackedWidget* stack_;
    QHBoxLayout* options_;
    QToolButton* enlarge_ = nullptr;
    QList<QWidget*> views_;
};

} // namespace trapeze::ui
