#include "ui/main_window.h"

#include "core/scene/paper.h"
#include "ui/controls/control_panel.h"
#include "ui/theme.h"

#include <QMenuBar>

namespace trapeze::ui {

MainWindow::MainWindow(Scene scene) : document_(std::move(scene)), dashboard_(new Dashboard(document_)) {
    setWindowTitle("Trapeze");
    auto* content = new QWidget;
    auto* layout = new QHBoxLayout(content);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(new ControlPanel(document_));
    layout->addWidget(dashboard_, 1);
    setCentralWidget(content);
    addMenus();
    const QSize roomy(1440, 900);
    resize(roomy.boundedTo(screen()->availableSize()));
    if (size() != roomy)
        setWindowState(Qt::WindowMaximized);
    dashboard_->findChild<QWidget*>("plane")->setFocus();
}

MainWindow::~MainWindow() {
    qDeleteAll(
        findChildren<QWidget*>(Qt::FindDirectChildrenOnly)); // while the document that they watch exists
}

void MainWindow::addMenus() {
    menuBar()->addMenu(tr("&File"))->addAction(tr("&Quit"), QKeySequence::Quit, this, &QWidget::close);
    menuBar()
        ->addMenu(tr("&View"))
        ->addAction(tr("&Fit the plots"), Qt::Key_F, dashboard_, &Dashboard::fitAll);
    QMenu* paper = menuBar()->addMenu(tr("&Paper"));
    QMenu* table = nullptr;
    for (const PaperColumn& column : paperColumns()) {
        if (table == nullptr || table->title() != qt(column.table))
            table = paper->addMenu(qt(column.table));
        table->addAction(qt(column.title), this, [this, &column] {
            document_.edit(tr("open %1").arg(qt(column.table)),
                           [&column](Scene& scene) { scene = column.scene; });
        });
    }
}

} // namespace trapeze::ui
