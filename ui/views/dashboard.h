#pragma once

#include "ui/document/document.h"
#include "ui/plot/figure_part.h"
#include "ui/views/pane.h"

#include <QMap>
#include <QSplitter>

namespace trapeze::ui {

class AnswerView;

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
    QString frontTab() const { return panes_[Room::Tabs]->front()->objectName(); }
    /// The view that this pane has on show.
    FigurePart& front(Room room) const;

    void fitAll();
    /// Shows the active view alone, or all views again.
    void toggleEnlarged();

private:
    Pane* addPane(QSplitter* into, Room room);
    void addPlanePane(QSplitter* into);
    void addTabsPane(QSplitter* into);
    void addErrorPane(QSplitter* into);
    void addTextPanes(QSplitter* into);
    void enlarge(Pane* pane);
    void showStage();
    void showPanes();
    void showView();

    Document& document_;
    AnswerView* answer_;
    QMap<Room, Pane*> panes_;
    QList<QWidget*> views_;
    QWidget* active_ = nullptr;
    Pane* enlarged_ = nullptr;
    QMap<QSplitter*, QByteArray> usersShares_; ///< while a lesson has set its own
};

} // namespace trapeze::ui
