#include "ui/menus.h"

#include "core/scene/paper.h"
#include "ui/controls/comparison_panel.h"
#include "ui/file_chooser.h"
#include "ui/main_window.h"
#include "ui/theme.h"

#include <QMenuBar>

namespace trapeze::ui {
namespace {

class MenuBuilder {
    Q_DECLARE_TR_FUNCTIONS(Menus)

public:
    explicit MenuBuilder(MainWindow& window) : window_(&window) {}

    void addFileMenu() const {
        QMenu* menu = window_->menuBar()->addMenu(tr("&File"));
        SceneKeeper* keeper = &window_->keeper();
        const QString scenes = tr("Scenes (*.json)");
        const auto save = [window = window_](const QString& path) {
            if (window->keeper().save(path))
                window->notice().tell(tr("Saved %1").arg(path));
        };
        const auto saveAs = [window = window_, scenes, save] {
            chooseFileToSave(window, tr("Save the scene"), scenes, window->keeper().path(), save);
        };

        add(menu, tr("&New"), QKeySequence::New, [keeper] { keeper->startAfresh(); });
        add(menu, tr("&Open…"), QKeySequence::Open, [window = window_, scenes] {
            chooseFileToOpen(window, tr("Open a scene"), scenes,
                             [window](const QString& path) { window->keeper().open(path); });
        });
        addRecentFiles(menu->addMenu(tr("Open &recent")));
        add(menu, tr("&Save"), QKeySequence::Save,
            [=] { keeper->path().isEmpty() ? saveAs() : save(keeper->path()); });
        add(menu, tr("Save &as…"), Qt::CTRL | Qt::SHIFT | Qt::Key_S, saveAs);
        menu->addSeparator();
        add(menu, tr("&Quit"), Qt::CTRL | Qt::Key_Q, [window = window_] { window->close(); });
    }

    void addEditMenu() const {
        QMenu* menu = window_->menuBar()->addMenu(tr("&Edit"));
        QAction* undo = window_->document().undoStack().createUndoAction(menu, tr("&Undo"));
        QAction* redo = window_->document().undoStack().createRedoAction(menu, tr("&Redo"));
        undo->setShortcut(QKeySequence::Undo);
        redo->setShortcuts({Qt::CTRL | Qt::SHIFT | Qt::Key_Z, Qt::CTRL | Qt::Key_Y});
        menu->addActions({undo, redo});
        window_->addActions({undo, redo});
        menu->addSeparator();
        auto* comparison = window_->findChild<ComparisonPanel*>();
        add(menu, tr("&Pin the contour"), Qt::CTRL | Qt::Key_D, [comparison] { comparison->pin(); });
        add(menu, tr("&Improve the contour"), Qt::CTRL | Qt::Key_I,
            [comparison] { comparison->toggleImprove(); });
    }

    void addViewMenu() const {
        QMenu* menu = window_->menuBar()->addMenu(tr("&View"));
        Dashboard* dashboard = &window_->dashboard();
        add(menu, tr("&Fit the plots"), Qt::Key_F, [dashboard] { dashboard->fitAll(); });
        add(menu, tr("&Enlarge this view"), Qt::Key_E, [dashboard] { dashboard->toggleEnlarged(); });
    }

    void addPaperMenu() const {
        QMenu* menu = window_->menuBar()->addMenu(tr("&Paper"));
        QMenu* table = nullptr;
        for (const PaperColumn& column : paperColumns()) {
            if (table == nullptr || table->title() != qt(column.table))
                table = menu->addMenu(qt(column.table));
            add(table, qt(column.title), {}, [document = &window_->document(), &column] {
                document->edit(tr("open %1").arg(qt(column.table)),
                               [&column](Scene& scene) { scene = column.scene; });
            });
        }
    }

private:
    /// The window gets the action too, so that its shortcut works while the menu bar is hidden.
    QAction* add(QMenu* menu, const QString& title, const QKeySequence& keys,
                 const std::function<void()>& act) const {
        QAction* action = menu->addAction(title, window_, act);
        action->setShortcut(keys);
        window_->addAction(action);
        return action;
    }

    void addRecentFiles(QMenu* menu) const {
        QObject::connect(menu, &QMenu::aboutToShow, menu, [menu, keeper = &window_->keeper()] {
            menu->clear();
            for (const QString& path : keeper->recentFiles())
                menu->addAction(QString(path).replace("&", "&&"), keeper,
                                [keeper, path] { keeper->open(path); });
            if (keeper->hasWorkSetAside())
                menu->addAction(tr("Unsaved work from an earlier run"), keeper,
                                &SceneKeeper::restoreWorkSetAside);
            if (menu->isEmpty())
                menu->addAction(tr("Nothing yet"))->setEnabled(false);
        });
    }

    MainWindow* window_;
};

} // namespace

void addMenus(MainWindow& window) {
    const MenuBuilder builder(window);
    builder.addFileMenu();
    builder.addEditMenu();
    builder.addViewMenu();
    builder.addPaperMenu();
}

} // namespace trapeze::ui
