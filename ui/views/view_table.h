#pragma once

// The one list of the views. The dashboard, the Export menu, `render --view` and the lessons all read it.

#include "core/lesson/stage.h"

#include <QString>

class QWidget;

namespace trapeze::ui {

class Document;

/// The five panes of the dashboard. A pane with several views shows one at a time.
enum class Room { Plane, Tabs, Error, Digits, Diagnosis };

struct ViewRow {
    std::string name; ///< in files, in lessons and on the command line; it is also the widget's object name
    Room room;
    /// The widget must also be a FigurePart, so that it can be exported.
    QWidget* (*make)(Document&);
    QString tabLabel = {}; ///< a pane has tabs if its views have labels
};

/// In the order of the tabs and the menus.
const std::vector<ViewRow>& viewTable();

ViewNames viewsForLessons();

} // namespace trapeze::ui
