#include "ui/file_actions.h"

#include "core/catalogue/catalogue.h"
#include "ui/controls/file_chooser.h"
#include "ui/controls/question.h"
#include "ui/main_window.h"
#include "ui/style/theme.h"

#include <QFileInfo>

namespace trapeze::ui {
namespace {

const QString sceneFilter = "Scenes (*.json)";

/// A menu would take "&" for the mark of a shortcut.
QString asMenuText(QString text) {
    return text.replace("&", "&&");
}

/// The name of its file, or else what it integrates.
QString nameOfKept(const KeptScene& kept) {
    constexpr int longestName = 40;
    const Problem& problem = kept.scene.problem;
    const QString name =
        !kept.path.isEmpty()
            ? QFileInfo(kept.path).fileName()
            : qt(isCatalogued(problem) ? entryOf(problem).title : problem.integrand).simplified();
    return name.size() > longestName ? name.left(longestName - 1) + "…" : name;
}

} // namespace

FileActions::FileActions(MainWindow& window) : QObject(&window), window_(window), keeper_(window.keeper()) {
    connect(&keeper_, &SceneKeeper::changedOutside, this, &FileActions::askToLoad);
    connect(&keeper_, &SceneKeeper::saveWouldOverwrite, this, &FileActions::askToOverwrite);
    connect(&keeper_, &SceneKeeper::saved, this,
            [this](const QString& path) { window_.notice().tell(tr("Saved %1").arg(path)); });
}

void FileActions::open() {
    chooseFileToOpen(&window_, tr("Open a scene"), sceneFilter,
                     [this](const QString& path) { window_.openFile(path); });
}

void FileActions::save() {
    if (keeper_.path().isEmpty())
        saveAs();
    else
        keeper_.save(keeper_.path());
}

void FileActions::saveAs() {
    chooseFileToSave(&window_, tr("Save the scene"), sceneFilter, keeper_.path(),
                     [this](const QString& path) { keeper_.save(path); });
}

void FileActions::listRecent(QMenu* menu) {
    qDeleteAll(menu->findChildren<QMenu*>(Qt::FindDirectChildrenOnly));
    menu->clear();
    for (const QString& path : SceneKeeper::recentFiles())
        menu->addAction(asMenuText(path), this, [this, path] { window_.openFile(path); });

    // A lesson leaves a scene behind at nearly every step, and these must not bury the user's own work.
    constexpr std::size_t mostInFront = 6;
    std::vector<KeptScene> inFront;
    std::vector<KeptScene> older;
    std::vector<KeptScene> fromLessons;
    for (const KeptScene& kept : SceneShelf::waiting())
        (kept.lessonStep ? fromLessons : inFront.size() < mostInFront ? inFront : older).push_back(kept);
    menu->addSeparator();
    listWaiting(menu, inFront);
    for (const auto& [title, scenes] :
         {std::pair(tr("Older unsaved scenes"), older), {tr("Unsaved lesson steps"), fromLessons}}) {
        if (scenes.empty())
            continue;
        QMenu* more = menu->addMenu(title);
        more->addAction(tr("Forget these…"), this, [this, all = scenes] { askToForget(all); });
        more->addSeparator();
        listWaiting(more, scenes);
    }
    if (menu->actions().size() == 1) // the separator
        menu->addAction(tr("Nothing yet"))->setEnabled(false);
}

void FileActions::listWaiting(QMenu* menu, const std::vector<KeptScene>& scenes) {
    for (const KeptScene& kept : scenes) {
        const QString time = QLocale().toString(kept.time, "d MMM, HH:mm");
        menu->addAction(tr("Unsaved: %1\t%2").arg(asMenuText(nameOfKept(kept)), time), this,
                        [this, kept] { keeper_.restore(kept); });
    }
}

void FileActions::askToForget(const std::vector<KeptScene>& scenes) {
    const auto forget = [this, scenes] {
        for (const KeptScene& kept : scenes)
            keeper_.forget(kept);
    };
    ask(&window_,
        scenes.size() == 1 ? tr("Forget this unsaved scene?")
                           : tr("Forget these %1 unsaved scenes?").arg(scenes.size()),
        tr("This cannot be undone."), {{tr("Forget"), forget}, {tr("Cancel")}});
}

QString FileActions::newsOfChange() const {
    return tr("%1 has been changed outside this window.").arg(QFileInfo(keeper_.path()).fileName());
}

void FileActions::askToLoad() {
    ask(&window_, newsOfChange(),
        tr("If you load it, the scene that you see now waits under File → Open recent."),
        {{tr("Load the file"), [this, path = keeper_.path()] { keeper_.open(path); }},
         {tr("Keep this scene")}});
}

void FileActions::askToOverwrite() {
    ask(&window_, newsOfChange(),
        tr("If you overwrite it, those changes are lost. If you load it, the scene that you see now waits "
           "under File → Open recent."),
        {{tr("Overwrite"), [this, path = keeper_.path()] { keeper_.overwrite(path); }},
         {tr("Load the file"), [this, path = keeper_.path()] { keeper_.open(path); }},
         {tr("Save as…"), [this] { saveAs(); }},
         {tr("Cancel")}});
}

} // namespace trapeze::ui
