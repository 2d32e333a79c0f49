#include "ui/document/scene_keeper.h"

#include "core/files/scene_file.h"
#include "ui/document/files.h"
#include "ui/style/theme.h"

#include <QFileInfo>

namespace trapeze::ui {
namespace {

const QString lastSceneKey = "session/scene";
const QString lastPathKey = "session/path";
const QString unsavedKey = "session/unsaved";
const QString setAsideKey = "session/setAside";
const QString recentKey = "recentFiles";

std::optional<Scene> storedScene(const QSettings& settings, const QString& key) {
    try {
        return parseScene(settings.value(key).toString().toStdString());
    } catch (const InputError&) {
        return std::nullopt;
    }
}

} // namespace

SceneKeeper::Start SceneKeeper::lastSession() {
    const QSettings settings;
    if (const std::optional<Scene> scene = storedScene(settings, lastSceneKey))
        return {*scene, settings.value(lastPathKey).toString(), settings.value(unsavedKey).toBool()};
    return {openingScene(), {}};
}

SceneKeeper::SceneKeeper(Document& document, const Start& start) : document_(document), path_(start.path) {
    if (!start.unsaved)
        saved_ = start.scene;
    if (const Start last = lastSession(); last.unsaved && last.scene != start.scene)
        settings_.setValue(setAsideKey, qt(sceneText(last.scene)));

    rememberTimer_.setSingleShot(true);
    rememberTimer_.setInterval(400); // after a drag, not during it
    connect(&rememberTimer_, &QTimer::timeout, this, &SceneKeeper::remember);
    connect(&document, &Document::viewChanged, &rememberTimer_, qOverload<>(&QTimer::start));
    connect(&document, &Document::turned, &rememberTimer_, qOverload<>(&QTimer::start));
    connect(&document, &Document::sceneChanged, &rememberTimer_, qOverload<>(&QTimer::start));
    connect(&document, &Document::sceneChanged, this, &SceneKeeper::stateChanged);
}

SceneKeeper::~SceneKeeper() {
    remember();
}

bool SceneKeeper::open(const QString& path) {
    try {
        const Scene opened = loadScene(path.toStdString());
        document_.edit(tr("open %1").arg(QFileInfo(path).fileName()),
                       [&opened](Scene& scene) { scene = opened; });
        emit document_.startedAfresh();
    } catch (const InputError& error) {
        emit failed(tr("Cannot open %1.").arg(error.what()));
        return false;
    }
    adopt(path);
    return true;
}

bool SceneKeeper::save(const QString& path) {
    try {
        writeAtomically(path, QByteArray::fromStdString(sceneText(document_.scene())));
    } catch (const std::runtime_error& error) {
        emit failed(tr("Not saved: %1. Any earlier file is as it was.").arg(error.what()));
        return false;
    }
    adopt(path);
    return true;
}

void SceneKeeper::startAfresh() {
    document_.edit(tr("new scene"), [](Scene& scene) { scene = openingScene(); });
    adopt({});
}

void SceneKeeper::adopt(const QString& path) {
    path_ = path.isEmpty() ? path : QFileInfo(path).absoluteFilePath();
    saved_ = document_.scene();
    if (!path_.isEmpty()) {
        QStringList recent = recentFiles();
        recent.removeAll(path_);
        recent.prepend(path_);
        settings_.setValue(recentKey, recent.mid(0, 8));
    }
    remember();
    emit stateChanged();
}

void SceneKeeper::remember() {
    settings_.setValue(lastSceneKey, qt(sceneText(document_.scene())));
    settings_.setValue(lastPathKey, path_);
    settings_.setValue(unsavedKey, hasUnsavedChanges());
    settings_.sync();
}

bool SceneKeeper::hasUnsavedChanges() const {
    Scene current = document_.scene();
    if (saved_)
        current.view = saved_->view; // looking around is not work
    return current != saved_;
}

QStringList SceneKeeper::recentFiles() const {
    return settings_.value(recentKey).toStringList();
}

bool SceneKeeper::hasWorkSetAside() const {
    return settings_.contains(setAsideKey);
}

void SceneKeeper::restoreWorkSetAside() {
    if (const std::optional<Scene> work = storedScene(settings_, setAsideKey)) {
        path_.clear();
        document_.edit(tr("restore unsaved work"), [&work](Scene& scene) { scene = *work; });
    }
    settings_.remove(setAsideKey);
}

} // namespace trapeze::ui
