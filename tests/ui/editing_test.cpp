#include "tests/support/program.h"
#include "tests/support/window_driver.h"

#include "core/posing/parsed_scene.h"
#include "ui/views/plane_view.h"

using namespace trapeze;
using namespace trapeze::test;

namespace {

QPointF handleAt(WindowDriver& user, Handle::Kind kind, std::size_t index) {
    auto* plane = user.find<ui::PlaneView>("plane");
    for (const Handle& handle : plane->handles().all()) {
        if (handle.kind == kind && handle.index == index)
            return plane->toPixels(handle.at);
    }
    qFatal("no such handle");
}

void dragHandle(WindowDriver& user, Handle::Kind kind, std::size_t index, Complex to) {
    user.drag(user.plot("plane"), handleAt(user, kind, index), user.plot("plane")->toPixels(to));
}

Path pathOf(WindowDriver& user) {
    return user.study().scene.contour.geometry.path.value();
}

} // namespace

class EditingTest : public QObject {
    Q_OBJECT

private slots:
    void viewsFollowTypingAndKeepTheLastGoodPicture() {
        WindowDriver user(builtIn("gaussian"));
        auto* field = user.find<QLineEdit>("contour");
        field->setFocus();
        field->selectAll();
        QTest::keyClicks(field, "2u");
        QTRY_COMPARE(user.scene().method.contour.text, "2u");
        QTest::keyClicks(field, " + sinhh u");
        user.settle();
        QTRY_COMPARE(field->property("fault").toString(), "sinhh");
        VERIFY_CONTAINS(user.find<QLabel>("contour message")->text(), "did you mean sinh?");
        QVERIFY(user.document().showsLastGoodScene());
        const std::vector<Complex> mesh = user.plotted("plane", "mesh");
        VERIFY_AT_MOST(std::abs(mesh[1] - mesh[0] - 2 / 1.5), 1e-14);

        QTest::keyClick(field, Qt::Key_Escape);
        QVERIFY(!user.document().showsLastGoodScene());
        user.press(QKeySequence::Undo);
        QCOMPARE(user.scene(), builtIn("gaussian"));
    }

    void pastedFormulasMayHoldCommasAndSemicolons() {
        WindowDriver user;
        for (const char* text : {R"(t = \sinh u + i\,c\;\tanh u)", "t = @(u, c) sinh(u) + 1i.*c.*tanh(u);"}) {
            user.type("contour", text);
            user.click("pin");
            QCOMPARE(user.scene().method.contour.text, text);
            QVERIFY(user.find<QSlider>("c slider")->isVisible());
            VERIFY_AT_MOST(user.study().rows.back().error, 1e-14);
        }
        QCOMPARE(user.scene().method.pins.size(), 2U);
    }

    void editingABuiltInIntegrandMakesItTheUsersOwn() {
        WindowDriver user(builtIn("K"));
        user.type("integrand", "cosh t · e^(−z cosh t)");
        QCOMPARE(user.find<QComboBox>("integrals")->currentText(), "Your own integrand");
        QCOMPARE(user.study().reference.value().source(), Reference::Source::Balls);
        VERIFY_AT_MOST(
            relativeError(user.study().reference.value().rounded(), arbValue(arb::besselK, 1, 1.0)), 1e-14);
        user.type("from", "-inf");
        VERIFY_AT_MOST(
            relativeError(user.study().reference.value().rounded(), 2 * arbValue(arb::besselK, 1, 1.0)),
            1e-14);
    }

    void aHandleMovesCInOneStepOfUndo() {
        WindowDriver user(builtIn("gaussian"));
        dragHandle(user, Handle::Kind::Constant, 0, {0, 2});
        VERIFY_AT_MOST(std::abs(valueOf(user.scene(), "c") - 2.0), 0.05);
        QCOMPARE(user.document().undoStack().count(), 1);
        const Scene moved = user.scene();
        user.press(QKeySequence::Undo);
        QCOMPARE(user.scene(), builtIn("gaussian"));
        user.press(Qt::CTRL | Qt::SHIFT | Qt::Key_Z);
        QCOMPARE(user.scene(), moved);
    }

    void verticesCanBeMovedAddedAndDeleted() {
        WindowDriver user(builtIn("Y", "kinked", "0", "1"));
        dragHandle(user, Handle::Kind::Vertex, 1, {1, pi / 2 + 0.02});
        QCOMPARE(pathOf(user).vertices[1].value.number().imag(), pi / 2); // snapped
        VERIFY_AT_MOST(std::abs(pathOf(user).vertices[1].value.number().real() - 1), 0.02);

        dragHandle(user, Handle::Kind::NewVertex, 1, {0.2, 1});
        QCOMPARE(pathOf(user).vertices.size(), 3U);
        VERIFY_AT_MOST(user.study().rows.back().error, 1e-3);
        QTest::mouseClick(user.plot("plane"), Qt::RightButton, {},
                          handleAt(user, Handle::Kind::Vertex, 1).toPoint());
        user.settle();
        QCOMPARE(pathOf(user).vertices.size(), 2U);
        QCOMPARE(user.document().undoStack().count(), 3);
    }

    void infiniteEndsShiftAndTurnAndVerticesSnapToSaddles() {
        WindowDriver user(typed("exp(-(t - 0.7 - 0.9i)^2)", "-inf; 0; inf"));
        dragHandle(user, Handle::Kind::Level, 1, {3, -1});
        VERIFY_AT_MOST(std::abs(pathOf(user).vertices[0].value.number() - Complex(0, -1)), 0.05);
        dragHandle(user, Handle::Kind::Vertex, 0, {0.74, 0.86});
        QCOMPARE(print(pathOf(user).vertices[0].written), "0.7 + 0.9i");
        dragHandle(user, Handle::Kind::Direction, 1, Complex(0.7, 0.9) + std::polar(3.0, 0.3));
        VERIFY_AT_MOST(std::abs(std::arg(pathOf(user).end.value().number()) - 0.3), 0.02);
        VERIFY_AT_MOST(
            relativeError(selfReference(*user.study().integral, 0, {}).value().rounded(), std::sqrt(pi)),
            1e-14);
    }

    void theCornerMeltsAndThePinStaysSharp() {
        WindowDriver user(builtIn("Y", "kinked", "0", "1"));
        user.click("pin");
        QVERIFY(user.find<QLabel>("points 0")->text().startsWith(">"));
        double points = infinity;
        user.dragSlider("rounding", 0.9, [&] {
            const double now = user.find<QLabel>("points 0")->text().toDouble();
            QVERIFY(now > 0 && now <= points);
            points = now;
        });
        VERIFY_AT_MOST(points, 50);
        VERIFY_AT_MOST(user.plotted("error", "error").back().imag(), -14);
        const double sharp = user.plotted("error", "pin 1").back().imag();
        VERIFY_AT_MOST(-7, sharp);
        user.type("z", "2");
        QVERIFY(user.plotted("error", "pin 1").back().imag() != sharp);

        user.click("pinned 1");
        QCOMPARE(user.scene().method.contour.rounding, 0.0);
        user.click("unpin 1");
        QVERIFY(user.plotted("error", "pin 1").empty());
    }

    void sixPinsAreTheLimit() {
        WindowDriver user;
        for (int k = 1; k <= 7; ++k) {
            user.type("c", "1." + QString::number(k));
            user.click("pin");
        }
        QCOMPARE(user.scene().method.pins.size(), 6U);
        QCOMPARE(user.scene().method.pins.front().c, "1.1");
        VERIFY_CONTAINS(user.window().notice().text(), "Six contours");
    }

    void improveEndsInAnEditableFormulaOrCanBeCancelled() {
        WindowDriver user;
        QTest::mouseClick(user.find<QPushButton>("improve"), Qt::LeftButton);
        QCOMPARE(user.find<QPushButton>("improve")->text(), "Cancel");
        user.click("improve");
        QVERIFY(user.find<QProgressBar>("improve progress")->isHidden());
        QCOMPARE(user.scene(), openingScene());

        user.click("improve");
        QTRY_COMPARE_WITH_TIMEOUT(user.scene().method.pins.size(), 1U, 120'000);
        user.settle();
        VERIFY_CONTAINS(user.find<QLineEdit>("contour")->text(), "tanh(");
        QVERIFY(user.find<QLabel>("points 0")->text().toInt() <
                user.find<QLabel>("points 1")->text().toInt());
        QCOMPARE(user.plot("error")->xAxis->label(), "points");
    }

    void savesAndReopensWithPinsAndView() {
        const QTemporaryDir folder;
        WindowDriver user;
        user.click("pin");
        user.choose("contours", "Your own path");
        user.pick("error options", "Log-log");
        QTest::keyClick(user.plot("plane"), Qt::Key_Plus);
        QVERIFY(user.window().isWindowModified());
        user.press(QKeySequence::Save);
        user.answerFileDialog(folder.filePath("mine"));
        QVERIFY(!user.window().isWindowModified());
        const Scene saved = user.scene();

        user.press(QKeySequence::New);
        QCOMPARE(user.scene(), openingScene());
        user.press(QKeySequence::Open);
        user.answerFileDialog(folder.filePath("mine.json"));
        QCOMPARE(user.scene(), saved);
        user.press(QKeySequence::New);
        user.menu({"File", "Open recent", folder.filePath("mine.json")});
        QCOMPARE(user.scene(), saved);
    }

    void aFailedOpenOrSaveLosesNothing() {
        const QTemporaryDir folder;
        writeFile(folder.filePath("broken.json"), "{\"format\": ");
        WindowDriver user;
        user.type("z", "7");
        const Scene work = user.scene();
        QMimeData dropped;
        dropped.setUrls({QUrl::fromLocalFile(folder.filePath("broken.json"))});
        QDragEnterEvent enter({300, 300}, Qt::CopyAction, &dropped, {}, {});
        QDropEvent drop({300, 300}, Qt::CopyAction, &dropped, {}, {});
        QApplication::sendEvent(&user.window(), &enter);
        QApplication::sendEvent(&user.window(), &drop);
        VERIFY_CONTAINS(user.window().notice().text(), "broken.json: this is not valid JSON");
        QVERIFY(!user.window().keeper().save(folder.filePath("missing/scene.json")));
        VERIFY_CONTAINS(user.window().notice().text(), "Not saved");
        QCOMPARE(user.scene(), work);
        QVERIFY(user.window().isWindowModified());
    }
};

QTEST_MAIN(EditingTest)
#include "editing_test.moc"
