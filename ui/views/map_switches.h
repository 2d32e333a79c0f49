#pragma once

#include "ui/document/document.h"

#include <QWidget>

namespace trapeze::ui {

/// The map, with its two switches in its own margin, since the header above it is full of tabs.
QWidget* makeMapWithSwitches(Document& document);

} // namespace trapeze::ui
