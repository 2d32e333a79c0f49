#include "tests/support/checks.h"
#include "tests/support/window_driver.h"

#include "ui/export/figure.h"
#include "ui/lessons/gallery.h"
#include "ui/lessons/lesson_library.h"
#include "ui/style/theme.h"
#include "ui/views/relief_view.h"

#include <QToolTip>

using namespace trapeze;
using namespace trapeze::test;

namespace {

QImage pictureOf(WindowDriver& user, const QString& view) {
    return ui::figureImage(user.window().dashboard(), view, {800, 556});
}

int pixelsIn(const QImage& image, const QColor& colour) {
    int count = 0;
    for (int y = 0; y < image.height(); ++y) {
        for (int x = 0; x < image.width(); ++x)
            count += image.pixel(x, y) == colour.rgb() ? 1 : 0;
    }
    return count;
}

std::array<QCPRange, 2> rangesOf(ui::PlotView* plot) {
    plot->replot();
    return {plot->xAxis->range(), plot->yAxis->range()};
}

} // namespace

class ExplainingTest : public QObject {
    Q_OBJECT

private slots:
    void theReliefTurnsAndFollowsTheSliders() {
        WindowDriver user(builtIn("K"));
        user.click("relief switch");
        ui::PlotView* relief = user.plot("relief");
        QVERIFY(relief->isVisible() && !user.plot("plane")->isVisible());
        const QImage first = pictureOf(user, "relief");
        QVERIFY(pixelsIn(first, ui::theme().accent) > 200); // the contour

        user.drag(relief, {300, 300}, {200, 330});
        QCOMPARE(user.scene().view.viewpoint, (Viewpoint{65, 60}));
        QTest::keyClick(relief, Qt::Key_Right);
        QCOMPARE(std::round(user.scene().view.viewpoint.turn), 55.0);
        const QImage turned = pictureOf(user, "relief");
        QVERIFY(turned != first);
        user.dragSlider("z", 0.9);
        QVERIFY(pictureOf(user, "relief").copy(0, 120, 800, 400) != turned.copy(0, 120, 800, 400));
        QVERIFY(ui::figureFile(user.window().dashboard(), "relief", {800, 556}, "svg").contains("<image"));
    }

    void sliversAndRivalsAreAMenuAway() {
        Scene bell = builtIn("gaussian");
        bell.method.invH = "0.75";
        bell.view.tab = "sums";
        WindowDriver user(bell);
        const QColor excess = ui::theme().tint(ui::theme().alarm, 0.75);
        const int before = pixelsIn(pictureOf(user, "terms"), excess);
        user.pick("terms options", "Trapezoids");
        QCOMPARE(user.window().dashboard().frontTab(), "terms");
        QVERIFY(pixelsIn(pictureOf(user, "terms"), excess) > before + 500);

        user.pick("error options", "Rival rules");
        QCOMPARE(user.study().rivals.size(), 2U);
        user.press(QKeySequence::Undo);
        QVERIFY(user.study().rivals.empty());
    }

    void axesHoldStillUnderTheChangeBeingCompared() {
        WindowDriver user(between("exp(-t^2)/(t^2 + z^2)", "-inf", "inf"));
        user.type("z", "1.2");
        const auto plane = rangesOf(user.plot("plane"));
        const auto error = rangesOf(user.plot("error"));
        const QString unit = user.plot("terms")->yAxis->label();
        user.type("z", "2");
        QVERIFY(rangesOf(user.plot("plane")) == plane && rangesOf(user.plot("error")) == error);
        const auto peak = [&user] {
            user.plot("terms")->replot();
            return std::ranges::max(user.plotted("terms", "terms"), {},
                                    [](Complex point) { return point.imag(); })
                .imag();
        };
        VERIFY_AT_MOST(std::abs(peak() - 0.25), 1e-9);
        QCOMPARE(user.plot("terms")->yAxis->label(), unit);
        user.click("fit");
        VERIFY_AT_MOST(std::abs(peak() - 1), 1e-9);
    }

    void aLevelIsPushedByADragAndCatchesUpAtRest() {
        ui::HeldLevel level;
        const Interval play{-3, 1};
        QCOMPARE(level.offsetOf(10, play, false), 0.0);
        QCOMPARE(level.offsetOf(8, play, false), -2.0);
        QCOMPARE(level.offsetOf(15, play, true), 1.0);
        QCOMPARE(level.offsetOf(13, play, true), -1.0);
        QCOMPARE(level.offsetOf(13, play, false), 0.0);
        QCOMPARE(level.offsetOf(-infinity, play, true), 0.0);
    }

    void termsExplainThemselvesUnderThePointer() {
        WindowDriver user;
        ui::PlotView* terms = user.plot("terms");
        const QPoint label(terms->width() / 2, terms->height() - 8);
        QHelpEvent rest(QEvent::ToolTip, label, terms->mapToGlobal(label));
        QApplication::sendEvent(terms, &rest);
        VERIFY_CONTAINS(QToolTip::text(), "how far along the contour");

        user.window().lessons().open("1");
        user.settle();
        auto* text = user.find<ui::LessonText>("lesson text");
        for (int y = 4; y < text->height() && !QToolTip::text().contains("Mesh"); y += 8) {
            for (int x = 0; x < text->width() && !QToolTip::text().contains("Mesh"); x += 12)
                WindowDriver::move(text, QPointF(x, y));
        }
        VERIFY_CONTAINS(QToolTip::text(), "Mesh: the points");
    }

    void everyExampleOpensFromTheGallery() {
        const double e = std::exp(1);
        // Closed forms, and Ai(−4), Y₀(1), the ellipse, Dawson's integral and F½(10) from Arb.
        const std::vector<Complex> values = {std::sqrt(pi),
                                             pi / 2,
                                             std::sqrt(pi / 8) * Complex(1, 1),
                                             -0.070265532949289515,
                                             {0, -2 * pi},
                                             1.0 / 40320,
                                             std::sin(2),
                                             21.344471492355183,
                                             5.1053997726796257,
                                             0.4 * std::atan(5),
                                             4 * std::log(2) - 4,
                                             pi / e,
                                             -1.9074421882417552,
                                             0.088256964215676958,
                                             0.75 * std::sqrt(pi)};
        const std::vector<Example> examples = ui::builtInExamples();
        QCOMPARE(examples.size(), values.size());
        WindowDriver user(openingScene(), {1280, 720});
        for (std::size_t k = 0; k < examples.size(); ++k) {
            user.menu({"Examples", "Gallery…"});
            auto* gallery = user.find<ui::Gallery>("gallery");
            auto* card = user.find<QAbstractButton>("example " + asQString(examples[k].title));
            if (k == 0) {
                QTRY_VERIFY_WITH_TIMEOUT(gallery->isDrawn(), 60'000);
                QList<QImage> pictures;
                for (const QAbstractButton* each : gallery->findChildren<QAbstractButton*>()) {
                    const QImage picture = each->icon().pixmap(each->iconSize()).toImage();
                    QVERIFY2(!picture.allGray() && !pictures.contains(picture),
                             qPrintable(each->objectName()));
                    pictures << picture;
                }
            }
            QTest::mouseClick(card, Qt::LeftButton);
            user.settle();
            QTRY_VERIFY(user.window().findChild<ui::Gallery*>() == nullptr);
            QCOMPARE(user.scene(), examples[k].scene);
            QCOMPARE(user.window().notice().text(), asQString(examples[k].suggestion));
            VERIFY_AT_MOST(relativeError(user.study().reference.value().rounded(), values[k]), 1e-14);
        }
        QVERIFY(user.window().notice().isVisible());
        user.choose("integrals", "Bessel K");
        QVERIFY(!user.window().notice().isVisible());
    }
};

QTEST_MAIN(ExplainingTest)
#include "explaining_test.moc"
