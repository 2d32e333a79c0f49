#include "tests/support/program.h"
#include "tests/support/window_driver.h"

#include "tests/support/pictures.h"
#include "ui/export/exports.h"
#include "ui/export/figure.h"

using namespace trapeze;
using namespace trapeze::test;

namespace {

constexpr int patience = 300'000; // milliseconds; only a hang takes so long

/// Answers the file dialog, and returns before the export has had any event to go on with.
void nameTheFile(const QString& path) {
    auto* name = QApplication::activeModalWidget()->findChild<QLineEdit*>("fileNameEdit");
    name->setText(path);
    QTest::keyClick(name, Qt::Key_Return);
}

bool waitForExports(WindowDriver& user) {
    return QTest::qWaitFor([&user] { return !user.window().exports().isBusy(); }, patience);
}

} // namespace

class ExportingTest : public QObject {
    Q_OBJECT

private slots:
    void aFigureShowsTheWindowAsItWasWhenAskedFor() {
        for (const QString view : {"plane", "terms", "error"}) {
            const QTemporaryDir folder;
            WindowDriver user(builtIn("K"));
            user.type("z", "1.5"); // the axes and the unit hold still
            for (int presses = 0; presses < 3; ++presses)
                QTest::keyClick(user.plot(view), Qt::Key_Plus);
            const QImage expected =
                ui::figureImage(user.window().dashboard(), view, QSize(view == "plane" ? 1280 : 1600, 1112));
            user.menu({"Export", "Save a figure", user.plot(view)->title()});
            nameTheFile(folder.filePath("a.png"));
            user.document().startAfresh({}, builtIn("gamma"));
            user.window().setDark(true);
            QVERIFY(waitForExports(user));
            VERIFY_AT_MOST(differenceBetween(QImage(folder.filePath("a.png")), expected), 1e-4);
        }
    }

    void aTableIsOfTheSceneThatWasAskedForEvenIfItWasNotStudiedYet() {
        const QTemporaryDir folder;
        WindowDriver user;
        user.document().startAfresh({}, builtIn("K"));
        user.window().exports().saveDigits();
        nameTheFile(folder.filePath("a.csv"));
        user.document().startAfresh({}, builtIn("gamma"));
        QVERIFY(waitForExports(user));
        QCOMPARE(QString(readFile(folder.filePath("a.csv"))),
                 runProgram({"report", "--integral", "K", "--format", "csv"}).out.remove('\r'));
    }

    void aFigureShowsProgressAndCanBeCancelled() {
        const QTemporaryDir folder;
        WindowDriver user(builtIn("K"));
        user.press(Qt::CTRL | Qt::Key_E);
        nameTheFile(folder.filePath("a.png"));
        const auto* progress = user.find<QWidget>("export progress");
        QVERIFY(progress->isVisible());
        QCOMPARE(progress->findChild<QLabel*>()->text(), "Exporting a.png");

        // The study takes the bar to 25 %. The next step comes from the worker that paints the landscape.
        const QPointer<ui::ExportJob> job = user.window().findChild<ui::ExportJob*>();
        connect(progress->findChild<QProgressBar*>(), &QProgressBar::valueChanged, job, [&user](int percent) {
            if (percent > 25)
                QTest::mouseClick(user.find<QWidget>("cancel export"), Qt::LeftButton);
        });
        QTRY_VERIFY_WITH_TIMEOUT(job.isNull(), patience);
        QCOMPARE(user.window().notice().text(), "The export is cancelled.");
        QVERIFY(!progress->isVisible() && QDir(folder.path()).isEmpty());
    }

    void quittingAsksAndCanWaitForTheExport() {
        const QTemporaryDir folder;
        WindowDriver user(builtIn("K"));
        user.press(Qt::CTRL | Qt::Key_E);
        nameTheFile(folder.filePath("a.png"));
        QVERIFY(!user.window().close());
        user.reply("Quit when it is done");
        QTRY_VERIFY_WITH_TIMEOUT(!user.window().isVisible(), patience);
        QVERIFY(!QImage(folder.filePath("a.png")).isNull());
    }

    void aFailureIsTold() {
        const QTemporaryDir folder;
        WindowDriver user(builtIn("K"));
        QVERIFY(QDir(folder.path()).mkdir("gone"));
        user.menu({"Export", "Terms as CSV…"});
        nameTheFile(folder.filePath("gone/a.csv"));
        QVERIFY(QDir(folder.path()).rmdir("gone"));
        QVERIFY(waitForExports(user));
        VERIFY_CONTAINS(user.window().notice().text(), "there is no folder");
    }
};

QTEST_MAIN(ExportingTest)
#include "exporting_test.moc"
