#pragma once

namespace trapeze::ui {

class MainWindow;

void addMenus(MainWindow& window);

} // namespace trapeze::ui
