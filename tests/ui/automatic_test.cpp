#include "tests/support/window_driver.h"

#include "ui/controls/complex_pad.h"
#include "ui/views/map_view.h"

#include <QLabel>

using namespace trapeze;
using namespace trapeze::test;

class AutomaticTest : public QObject {
    Q_OBJECT

private slots:
    void theContourFollowsZAcrossThePad() {
        WindowDriver user(builtIn("K", "", "2", "3"));
        user.choose("contours", "Automatic");
        user.type("inv-h", "6");
        auto* pad = user.find<ui::ComplexPad>("pad");
        user.drag(pad, pad->placeOf(*user.document().parsed().slider("z")), {60, 30},
                  [&] { VERIFY_AT_MOST(user.study().current.error, 1e-13); });
        const Complex z = user.study().scene.contour.parameter("z");
        QVERIFY(z.real() < -3 && z.imag() > 1);
        double nearest = infinity;
        for (const Complex t : user.plotted("plane", "mesh"))
            nearest = std::min(nearest, std::abs(std::sinh(t) - 2.0 / z));
        VERIFY_AT_MOST(nearest, 0.3);
    }

    void eachSumCanBeShownPinnedAndEdited() {
        WindowDriver user(builtIn("J", "auto", "1", "10"));
        const std::vector<Complex> first = user.plotted("plane", "mesh");
        user.click("other sum");
        VERIFY_AT_MOST(2, std::abs(user.plotted("plane", "mesh").front() - first.front()));
        user.click("pin");
        user.choose("contours", "Smooth");
        VERIFY_AT_MOST(user.plotted("error", "pin 1").back().imag(), -13);

        user.choose("integrals", "Bessel K");
        user.choose("contours", "Automatic");
        user.type("contour", user.find<QLineEdit>("contour")->text() + " + 0.1i");
        QCOMPARE(user.scene().problem, builtIn("K", "", "1", "10").problem);
        VERIFY_AT_MOST(
            relativeError(user.study().rows.back().value.value().toWide(), arbValue(arb::besselK, 1, 10.0)),
            1e-13);
    }

    void theMapShowsWhereThePapersContourGivesOut() {
        Scene scene = builtIn("K");
        scene.method.invH = "8";
        WindowDriver user(scene);
        user.chooseTab("Map");
        auto* view = user.find<ui::MapView>("map");
        QTRY_VERIFY_WITH_TIMEOUT(view->map().rows >= 8, 60'000);
        QVERIFY(view->map().valueAt({5, 1}) > 14);
        QCOMPARE(view->map().valueAt({-5, 1}), 0.0);

        QTest::mouseClick(view, Qt::LeftButton, {}, view->toPixels({-5, 3}).toPoint());
        user.settle();
        VERIFY_AT_MOST(std::abs(user.study().scene.contour.parameter("z") - Complex(-5, 3)), 0.2);
        user.click("remedy");
        QTRY_VERIFY_WITH_TIMEOUT(view->map().rows >= 8, 60'000);
        for (const double digits : view->map().values)
            VERIFY_AT_MOST(13, digits);

        user.click("map of order");
        user.click("map of points");
        QTRY_VERIFY_WITH_TIMEOUT(view->map().rows >= 4, 60'000);
        QCOMPARE(view->xAxis->label(), "Re ν");
        QVERIFY(view->map().valueAt({1, 1}) > 10 && view->map().valueAt({1, 1}) < 300);
    }

    void theMapJudgesATypedIntegralOnlyIfItHasTheParameter() {
        Scene scene = pasted("cos(x)/(z^2 + x^2) from 0 to inf");
        scene.method.contour = {Contour::Kind::Automatic};
        scene.method.invH = "8";
        VERIFY_AT_MOST(12, accuracyMap(scene, {1, 2, 0, 0.2}, 1, 1, {}).values.at(0));

        WindowDriver user(pasted("cos(x)/(1 + x^2) from 0 to inf"));
        user.chooseTab("Map");
        const Scene before = user.scene();
        auto* view = user.find<ui::MapView>("map");
        QTest::mouseClick(view, Qt::LeftButton, {}, view->toPixels({3, 3}).toPoint());
        QCOMPARE(user.scene(), before);
    }

    void anyIntegralHasOneThatExplainsItselfAndMorphs() {
        WindowDriver user(pasted("sin(a x)/x from 0 to inf"));
        user.choose("contours", "Automatic");
        VERIFY_CONTAINS(user.find<QLabel>("steps")->text(), "① The tail oscillates");
        user.dragSlider("a", 0.8);
        VERIFY_AT_MOST(relativeError(user.study().sum.value, pi / 2), 1e-13);
        user.dragSlider("fitting", 0);
        QVERIFY(!user.find<QLabel>("steps")->isVisible());
        QVERIFY(user.study().current.error > 1e-8);
    }
};

QTEST_MAIN(AutomaticTest)
#include "automatic_test.moc"
