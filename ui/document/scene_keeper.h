#pragma once

#include "ui/document/document.h"

#include <QSettings>

namespace trapeze::ui {

/// Opens and saves the document's scene, and keeps a copy in the settings so that no work is ever lost.
class SceneKeeper : public QObject {
    Q_OBJECT

public:
    struct Start {
        Scene scene;
        QString path; ///< empty if the scene has no file
        bool unsaved = false;
    };

    /// Where the last run left off, however it ended; else the opening scene.
    static Start lastSession();

    SceneKeeper(Document& document, const Start& start);
    ~SceneKeeper() override;

    /// These report failure through failed(), and then change nothing.
    bool open(const QString& path);
    bool save(const QString& path);
    void startAfresh();

    const QString& path() const { return path_; }
    bool hasUnsavedChanges() const;
    QStringList recentFiles() const;

    /// Unsaved work that was displaced by starting with another scene.
    bool hasWorkSetAside() const;
    void restoreWorkSetAside();

signals:
    void stateChanged();
    void failed(const QString& reason);

private:
    void adopt(const QString& path);
    void remember();

    Document& document_;
    QString path_;
    std::optional<Scene> saved_;
    QSettings settings_;
    QTimer rememberTimer_;
};

} // namespace trapeze::ui
