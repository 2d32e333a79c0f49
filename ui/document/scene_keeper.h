#pragma once

#include "ui/document/document.h"
#include "ui/document/scene_shelf.h"

namespace trapeze::ui {

/// Opens and saves the document's scene. It keeps a copy on the shelf, and sets aside any scene that is
/// displaced unsaved, so that no work is lost.
class SceneKeeper : public QObject {
    Q_OBJECT

public:
    using Start = KeptScene;

    /// Where the last run left off, however it ended; else the opening scene.
    static Start lastSession();
    /// For a scene that has just been read from `path`, and perhaps been changed since.
    static Start fromFile(const Scene& scene, const QString& path, bool changed);

    SceneKeeper(Document& document, const Start& start);
    ~SceneKeeper() override;

    /// These report failure through failed(), and then change nothing.
    bool open(const QString& path);
    /// If another program has changed the scene's file, this only emits saveWouldOverwrite().
    bool save(const QString& path);
    bool overwrite(const QString& path);

    /// Takes a waiting scene off the shelf and into the window.
    void restore(const KeptScene& kept);
    void forget(const KeptScene& kept) { shelf_.remove(kept.id); }
    /// Emits changedOutside() if the file has changed since it was last looked at.
    void lookAtFile();

    QString path() const { return document_.origin().path; }
    /// Also true if the file has been changed or deleted under the scene.
    bool hasUnsavedChanges() const;
    static QStringList recentFiles();

signals:
    void stateChanged();
    void saved(const QString& path);
    void failed(const QString& reason);
    void setAside();
    void changedOutside();
    void saveWouldOverwrite();

private:
    KeptScene current() const;
    void setAsideIfUnsaved();
    void arrive();
    /// Returns whether it could.
    bool remember();

    Document& document_;
    SceneShelf shelf_;
    QTimer rememberTimer_;
    bool hasWarnedOfShelf_ = false;
};

} // namespace trapeze::ui
