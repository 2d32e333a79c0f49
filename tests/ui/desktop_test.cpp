#include "tests/support/checks.h"
#include "tests/support/window_driver.h"

#include "ui/style/desktop.h"

#include <QMenuBar>
#include <QSettings>

using namespace trapeze;
using namespace trapeze::test;

class DesktopTest : public QObject {
    Q_OBJECT

private slots:
    // This comes first, since the desktop's look is read only once.
    void theDesktopsLookHoldsUntilTheUserChooses() {
        if (QApplication::platformName() != "offscreen")
            QSKIP("a real desktop has a look of its own");
        QFont large = QApplication::font();
        large.setPixelSize(17);
        QApplication::setFont(large);
        QApplication::setPalette(QPalette(Qt::darkGray, Qt::black));
        QCOMPARE(ui::preferredTheme().font().pixelSize(), 17);

        WindowDriver user;
        ui::applyTheme(ui::preferredTheme());
        QVERIFY(ui::theme().dark && !ui::theme().projector);
        user.menu({"View", "Dark theme"});
        QVERIFY(!ui::preferredTheme().dark);
        QCOMPARE(ui::theme().font().pixelSize(), 17);
    }

    void aDarkMenuStandsOutFromWhatIsBehindIt() {
        WindowDriver user;
        ui::applyTheme(ui::Theme::make(true, false));
        const QImage menu = user.window().menuBar()->actions().front()->menu()->grab().toImage();
        QVERIFY(menu.pixelColor(menu.width() / 2, 0).lightness() > ui::theme().paper.lightness() + 30);
    }

    // macOS hides an empty menu.
    void noMenuIsEmptyBeforeItIsOpened() {
        WindowDriver user;
        for (const QAction* entry : user.window().menuBar()->actions())
            QVERIFY2(!entry->menu()->isEmpty(), qPrintable(entry->text()));
    }

    void plotsTakeThePixelRatioOfWhatTheyArePaintedOn() {
        WindowDriver user;
        QImage sharp(user.plot("error")->size() * 2, QImage::Format_RGB32);
        sharp.setDevicePixelRatio(2);
        user.plot("error")->render(&sharp);
        // A picture that had only been enlarged would have its pixels in equal pairs.
        int unequalPairs = 0;
        for (int y = 0; y < sharp.height(); ++y) {
            for (int x = 0; x + 1 < sharp.width(); x += 2)
                unequalPairs += sharp.pixel(x, y) != sharp.pixel(x + 1, y) ? 1 : 0;
        }
        QVERIFY(unequalPairs > 1000);
    }
};

QTEST_MAIN(DesktopTest)
#include "desktop_test.moc"
