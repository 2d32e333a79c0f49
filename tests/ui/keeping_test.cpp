#include "tests/support/program.h"
#include "tests/support/window_driver.h"

#include "core/catalogue/paper.h"
#include "core/files/scene_file.h"

using namespace trapeze;
using namespace trapeze::test;

namespace {

QByteArray fileWithZ(const QByteArray& z) {
    return R"({"format": "trapeze-scene", "version": 2, "comment": "Week 3", "integral": "K", "z": )" + z +
           "}";
}

QString zOf(const Scene& scene) {
    return asQString(scene.problem.parameters.at("z"));
}

QString zIn(const QString& path) {
    return zOf(loadScene(path.toStdString()));
}

QStringList waitingValuesOfZ() {
    QStringList values;
    for (const ui::KeptScene& kept : ui::SceneShelf::waiting())
        values << zOf(kept.scene);
    values.sort();
    return values;
}

void openFile(WindowDriver& user, const QString& path) {
    user.press(QKeySequence::Open);
    user.answerFileDialog(path);
}

void pickExample(WindowDriver& user) {
    user.menu({"Examples", "Gallery…"});
    QTest::mouseClick(user.find<QWidget>("gallery")->findChild<QAbstractButton*>(), Qt::LeftButton);
    user.settle();
}

void pickTable(WindowDriver& user) {
    user.menu({"Examples", "The paper's tables", asQString(paperColumns().front().table),
               asQString(paperColumns().front().title)});
}

void startLesson(WindowDriver& user) {
    user.click("start lessons");
}

/// Goes to another window and comes back.
void comeBack(WindowDriver& user) {
    QWidget other;
    other.show();
    other.activateWindow();
    QVERIFY(QTest::qWaitForWindowActive(&other));
    user.window().activateWindow();
    QTRY_VERIFY(!other.isActiveWindow());
}

} // namespace

class KeepingTest : public QObject {
    Q_OBJECT

private slots:
    void init() {
        folder_ = std::make_unique<QTemporaryDir>();
        path_ = folder_->filePath("A.json");
        writeFile(path_, fileWithZ("2"));
    }

    void aPreparedSceneIsUntitledEvenAfterARestart() {
        int count = 0;
        for (const auto displace : {pickExample, pickTable, startLesson}) {
            {
                WindowDriver user;
                openFile(user, path_);
            }
            {
                WindowDriver user(ui::SceneKeeper::lastSession());
                QCOMPARE(user.window().keeper().path(), path_);
                displace(user);
                QVERIFY(user.window().windowTitle().startsWith("Untitled") &&
                        !user.window().isWindowModified());
            }
            WindowDriver user(ui::SceneKeeper::lastSession());
            user.press(QKeySequence::Save);
            const QString other = folder_->filePath(QString("%1.json").arg(++count));
            user.answerFileDialog(other);
            QCOMPARE(readFile(path_), fileWithZ("2"));
            QCOMPARE(loadScene(other.toStdString()), user.scene());
            QVERIFY(user.scene().notes.empty());
        }
    }

    void undoBringsTheFileBackWithItsScene() {
        WindowDriver user;
        openFile(user, path_);
        user.type("z", "7");
        pickExample(user);
        QCOMPARE(waitingValuesOfZ(), QStringList{"7"});
        user.press(QKeySequence::Undo);
        QVERIFY(user.window().isWindowModified() && waitingValuesOfZ().isEmpty());
        user.press(QKeySequence::Save);
        QCOMPARE(zIn(path_), "7");
        VERIFY_CONTAINS(QString(readFile(path_)), R"("comment": "Week 3")");

        user.press(Qt::CTRL | Qt::Key_Y);
        QCOMPARE(user.window().keeper().path(), "");
        user.press(QKeySequence::Undo);
        QVERIFY(!user.window().isWindowModified());
        user.press(QKeySequence::Undo);
        user.press(QKeySequence::Undo); // the opening of the file
        QCOMPARE(user.scene(), openingScene());
        QCOMPARE(user.window().keeper().path(), "");
    }

    void everyDisplacedSceneWaits() {
        {
            WindowDriver user;
            user.type("z", "11");
            openFile(user, path_);
            user.type("z", "12");
            user.press(QKeySequence::New);
            user.type("z", "13");
        }
        {
            WindowDriver user(ui::SceneKeeper::lastSession());
            startLesson(user);
        }
        WindowDriver user(ui::SceneKeeper::lastSession());
        QCOMPARE(waitingValuesOfZ(), QStringList({"11", "12", "13"}));
        VERIFY_CONTAINS(user.find<QLabel>("notice")->text(), "Unsaved work from last time");
        user.menu({"File", "Open recent", "Unsaved: A.json"});
        QVERIFY(zOf(user.scene()) == "12" && user.window().isWindowModified());
        user.press(QKeySequence::Save);
        QCOMPARE(zIn(path_), "12");
        QCOMPARE(waitingValuesOfZ(), QStringList({"11", "13"}));
    }

    void lessonStepsWaitApartAndCanBeForgotten() {
        WindowDriver user;
        user.type("z", "11");
        startLesson(user);
        user.press(Qt::CTRL | Qt::Key_D);
        user.click("lesson next");
        QCOMPARE(ui::SceneShelf::waiting().size(), 2U);
        user.menu({"File", "Open recent", "Unsaved lesson steps", "Forget these…"});
        user.reply("Forget");
        QCOMPARE(waitingValuesOfZ(), QStringList{"11"});
    }

    void twoWindowsEachKeepTheirWork() {
        {
            WindowDriver first;
            first.type("z", "11");
            WindowDriver second(ui::SceneKeeper::lastSession());
            QCOMPARE(second.scene(), openingScene());
            second.type("z", "12");
            QVERIFY(waitingValuesOfZ().isEmpty());
        }
        WindowDriver user(ui::SceneKeeper::lastSession());
        QCOMPARE(zOf(user.scene()), "11");
        QCOMPARE(waitingValuesOfZ(), QStringList{"12"});
    }

    void workIsKeptWithoutClosing() {
        WindowDriver user;
        user.type("z", "1234");
        QTRY_VERIFY(readFile(QSettings().fileName()).contains(R"(\"z\": \"1234\")"));
    }

    void theWorkOfAnEarlierReleaseIsTakenOver() {
        {
            const WindowDriver user;
        }
        QSettings settings;
        settings.clear();
        settings.setValue("session/scene", QString(fileWithZ("11")));
        settings.setValue("session/path", path_);
        settings.setValue("session/unsaved", true);
        settings.setValue("session/setAside", QString(fileWithZ("12")));
        WindowDriver user(ui::SceneKeeper::lastSession());
        QVERIFY(zOf(user.scene()) == "11" && user.window().isWindowModified());
        QCOMPARE(waitingValuesOfZ(), QStringList{"12"});
    }

    void aChangeBetweenTwoRunsIsNoticed() {
        {
            WindowDriver user;
            openFile(user, path_);
        }
        writeFile(path_, fileWithZ("5"));
        WindowDriver user(ui::SceneKeeper::lastSession());
        VERIFY_CONTAINS(user.question(), "A.json has been changed");
        QVERIFY(user.window().isWindowModified());
        user.reply("Load the file");
        QVERIFY(zOf(user.scene()) == "5" && !user.window().isWindowModified());
        QCOMPARE(waitingValuesOfZ(), QStringList{"2"});
    }

    void savingAsksBeforeItOverwritesAChange() {
        WindowDriver user;
        openFile(user, path_);
        writeFile(path_, fileWithZ("5"));
        comeBack(user);
        user.reply("Keep this scene");
        comeBack(user);
        QCOMPARE(user.question(), "");
        user.press(QKeySequence::Save);
        user.reply("Cancel");
        QCOMPARE(zIn(path_), "5");
        QVERIFY(user.window().isWindowModified());
        user.press(QKeySequence::Save);
        user.reply("Overwrite");
        QCOMPARE(zIn(path_), "2");

        writeFile(path_, fileWithZ("6")); // while the window keeps the focus
        user.menu({"File", "Save"});
        user.reply("Save as…");
        user.answerFileDialog(folder_->filePath("B.json"));
        QCOMPARE(zIn(path_), "6");
        QCOMPARE(zIn(folder_->filePath("B.json")), "2");
    }

    void aDeletedFileLeavesUnsavedWork() {
        WindowDriver user;
        openFile(user, path_);
        QVERIFY(QFile::remove(path_));
        comeBack(user);
        QTRY_VERIFY(user.window().isWindowModified());
        user.press(QKeySequence::Save);
        QCOMPARE(zIn(path_), "2");
    }

private:
    std::unique_ptr<QTemporaryDir> folder_;
    QString path_;
};

QTEST_MAIN(KeepingTest)
#include "keeping_test.moc"
