#pragma once

#include "ui/style/theme.h"

#include <QObject>
#include <functional>

namespace trapeze::ui {

/// What the user has chosen in Trapeze, and else what the desktop asks for. Call it first before any theme
/// has been applied, which hides the desktop's own palette and font.
Theme preferredTheme();

/// Calls `changed` when the desktop turns dark or light, where Qt can tell.
void watchDesktop(QObject* context, const std::function<void()>& changed);

} // namespace trapeze::ui
