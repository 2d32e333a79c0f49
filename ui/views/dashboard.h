#pragma once

#include "ui/document/document.h"
#include "ui/views/figure_part.h"
#include "ui/views/pane.h"

#include <QSplitter>
#include <QStackedWidget>
#include <QTabBar>

namespace trapeze::ui {

class AnswerView;
class PlotView;

/// All the views of a document, laid out together.
class Dashboard : public QWidget {
    Q_OBJECT

public:
    explicit Dashboard(Document& document);

    Document& document() const { return document_; }
    AnswerView& answer() const { return *answer_; }

    /// The names that part() knows.
    QStringList viewNames() const;
    /// Null if there is no view of that name.
    FigurePart* part(const QString& name) const;
    /// The name of the view in the front tab.
    QString frontTab() const;

    void fitAll();
    /// Shows the active view alone, or all views again.
    void toggleEnlarged();

private:
    Pane* addPane(QSplitter* into, QWidget* title, QWidget* content);
    void addTab(PlotView* view, const QString& label);
    void addMapTab();
    QToolButton* viewSwitch(const QString& name, const QString& text, const QString& tip,
                            bool View::* option);
    void enlarge(Pane* pane);
    void showView();

    Document& document_;
    AnswerView* answer_;
    QTabBar* tabs_;
    QStackedWidget* tabbed_;
    QList<Pane*> panes_;
    QList<QWidget*> views_;
    QWidget* active_ = nullptr;
};

} // namespace trapeze::ui
