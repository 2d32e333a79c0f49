#pragma once

#include "ui/document/document.h"

#include <QToolButton>

namespace trapeze::ui {

/// A choice of what a view shows.
struct Switch {
    QString text;
    QString tip;
    std::variant<bool View::*, bool Method::*> option;
};

QToolButton* switchButton(Document& document, const QString& name, const Switch& choice);
/// A button that opens a menu of them.
QToolButton* switchMenu(Document& document, const QString& name, const std::vector<Switch>& choices);

} // namespace trapeze::ui
