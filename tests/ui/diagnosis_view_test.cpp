#include "tests/support/window_driver.h"

#include "ui/views/digits_view.h"
#include "ui/views/strip_view.h"

#include <QLabel>
#include <QToolButton>

using namespace trapeze;
using namespace trapeze::test;

class DiagnosisViewTest : public QObject {
    Q_OBJECT

private slots:
    void oneClickCuresAndUndoTakesItBack() {
        WindowDriver user(builtIn("Y", "kinked", "0", "1"));
        VERIFY_CONTAINS(user.diagnosisText(), "▲ The contour turns 90°");
        user.click("remedy");
        QCOMPARE(user.diagnosisText().count('\n'), 1);
        VERIFY_CONTAINS(user.diagnosisText(), "✓ Converges exponentially");
        user.press(QKeySequence::Undo);
        QCOMPARE(user.scene(), builtIn("Y", "kinked", "0", "1"));
    }

    void anOldDiagnosisIsGreyedAtOnce() {
        WindowDriver user(builtIn("Y", "kinked", "0", "1"));
        QTest::keyClick(user.find<QSlider>("z slider"), Qt::Key_Right);
        QVERIFY(!user.find<QPushButton>("remedy")->isEnabled());
        user.settle();
        QVERIFY(user.find<QPushButton>("remedy")->isEnabled());
    }

    void offersToTryHarderWhenTheWorkRunsOut() {
        Scene scene = pasted("J0(x) exp(-x) from 0 to 30");
        scene.method.effort = 0.001;
        WindowDriver user(scene);
        VERIFY_CONTAINS(user.diagnosisText(), "ran out");
        QVERIFY(!user.diagnosisText().contains("✓"));
        user.click("more work");
        QCOMPARE(user.scene().method.effort, 1);
        QVERIFY(user.study().reference.has_value());
        QVERIFY(!user.diagnosisText().contains("ran out"));
    }

    void anotherIntegralGetsTheUsualWorkAgain() {
        Scene scene = pasted("x from 0 to 1");
        scene.method.effort = 10;
        WindowDriver user(scene);
        user.type("integrand", "x^2");
        QCOMPARE(user.scene().method.effort, 1);
    }

    void blamesARangeThatIsTooLongForAnyMesh() {
        WindowDriver user(pasted("1/t from 1 to 1e100"));
        QVERIFY(user.diagnosisText().contains("too long a range"));
        user.click("remedy");
        VERIFY_AT_MOST(relativeError(user.study().sum.value, 100 * std::log(10.0)), 1e-13);
    }

    void longWorkShowsItsProgressAndCanBeStopped() {
        WindowDriver user;
        user.document().edit("paste", [](Scene& scene) {
            scene = pasted("J0(1000 x) J1(x) from 0 to 1000");
            scene.method.effort = 1000;
        });
        auto* stop = user.find<QToolButton>("stop");
        QTRY_VERIFY_WITH_TIMEOUT(stop->isVisible(), 60'000);
        QTest::mouseClick(stop, Qt::LeftButton);
        QVERIFY(!stop->isVisible());
        VERIFY_CONTAINS(user.diagnosisText(), "Stopped");
        QTest::mouseClick(user.find<QPushButton>("more work"), Qt::LeftButton);
        QTRY_VERIFY_WITH_TIMEOUT(stop->isVisible(), 60'000);
    }

    void aliasesSlideAlongTheSpectrum() {
        WindowDriver user(builtIn("gaussian"));
        user.chooseTab("Spectrum");
        user.dragSlider("inv-h", 0.05, [&] {
            const Complex first = user.plotted("spectrum", "aliases").at(0);
            VERIFY_AT_MOST(std::abs(first.real() - 2 * pi * user.study().current.invH), 1e-12);
            VERIFY_AT_MOST(std::abs(first.imag() + first.real() * first.real() / 4 / std::log(10.0)), 1e-4);
        });
    }

    void theUPlaneNamesWhatLimitsTheStrip() {
        WindowDriver user(typed("exp(-t^2)/(t - i/4)"));
        user.chooseTab("u-plane");
        QCOMPARE(user.find<ui::StripView>("u-plane")->caption(), "d = 0.25, set by a pole of f at t = 0.25i");
    }

    void moreDigitsArriveInTheBackground() {
        WindowDriver user(builtIn("K"));
        const QSignalSpy progress(&user.document(), &ui::Document::progressed);
        user.choose("precision", "100 digits");
        QVERIFY(progress.size() > 10);
        VERIFY_AT_MOST(user.plotted("error", "many digits").back().imag(), -98);
        QVERIFY(user.find<ui::DigitsView>("digits")->table().lines.back().re.correct > 110);
    }

    void aClickOnAFindingShowsItsPlace() {
        WindowDriver user(between("step(t - 0.3)", "0", "1"));
        QTest::mouseClick(user.find<QLabel>("finding"), Qt::LeftButton);
        user.settle();
        const QCPRange shown = user.plot("plane")->xAxis->range();
        VERIFY_AT_MOST(std::abs(shown.center() - 0.3), 1e-6);
        VERIFY_AT_MOST(shown.size(), 0.5);
    }
};

QTEST_MAIN(DiagnosisViewTest)
#include "diagnosis_view_test.moc"
