#include "ui/main_window.h"

#include "ui/controls/control_panel.h"
#include "ui/menus.h"

#include <QDropEvent>
#include <QFileInfo>
#include <QMimeData>
#include <QScreen>

namespace trapeze::ui {

MainWindow::MainWindow(const SceneKeeper::Start& start)
    : document_(start.scene), keeper_(document_, start), dashboard_(new Dashboard(document_)),
      notice_(new Notice(this)) {
    auto* content = new QWidget;
    auto* layout = new QHBoxLayout(content);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(new ControlPanel(document_));
    layout->addWidget(dashboard_, 1);
    setCentralWidget(content);
    setAcceptDrops(true);
    addMenus(*this);
    restoreLayout();
    dashboard_->findChild<QWidget*>("plane")->setFocus();

    connect(&document_, &Document::failed, notice_, &Notice::warn);
    connect(&keeper_, &SceneKeeper::failed, notice_, &Notice::warn);
    connect(&keeper_, &SceneKeeper::stateChanged, this, &MainWindow::showTitle);
    showTitle();
}

MainWindow::~MainWindow() {
    delete takeCentralWidget(); // while the document that it watches still exists
}

void MainWindow::restoreLayout() {
    const QSettings settings;
    for (QSplitter* splitter : centralWidget()->findChildren<QSplitter*>())
        splitter->restoreState(settings.value("layout/" + splitter->objectName()).toByteArray());
    if (restoreGeometry(settings.value("layout/window").toByteArray())) {
        setWindowState(windowState() & ~Qt::WindowFullScreen);
        return;
    }
    const QSize roomy(1440, 900);
    resize(roomy.boundedTo(screen()->availableSize()));
    if (size() != roomy)
        setWindowState(Qt::WindowMaximized);
}

void MainWindow::closeEvent(QCloseEvent* /*event*/) {
    QSettings settings;
    settings.setValue("layout/window", saveGeometry());
    for (const QSplitter* splitter : centralWidget()->findChildren<QSplitter*>()) {
        if (!splitter->sizes().contains(0)) // as they do while one view is enlarged
            settings.setValue("layout/" + splitter->objectName(), splitter->saveState());
    }
}

void MainWindow::showTitle() {
    const QString name = keeper_.path().isEmpty() ? tr("Untitled") : QFileInfo(keeper_.path()).fileName();
    setWindowTitle(name + "[*] – Trapeze");
    setWindowModified(keeper_.hasUnsavedChanges());
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    if (event->mimeData()->urls().value(0).isLocalFile())
        event->acceptProposedAction();
}

void MainWindow::dropEvent(QDropEvent* event) {
    keeper_.open(event->mimeData()->urls().value(0).toLocalFile());
}

} // namespace trapeze::ui
