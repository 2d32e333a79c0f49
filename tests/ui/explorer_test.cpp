#include "tests/support/window_driver.h"
#include "ui/export/figure.h"

#include "core/posing/parsed_scene.h"
#include "ui/views/digits_view.h"
#include "ui/views/plane_view.h"

using namespace trapeze;
using namespace trapeze::test;

class ExplorerTest : public QObject {
    Q_OBJECT

private slots:
    void termsFollowADragOfZAsItHappens() {
        WindowDriver user(builtIn("K", "", "0", "1"));
        const QCPRange axis = user.plot("terms")->xAxis->range();
        QSet<double> seen;
        user.dragSlider("z", 0.8, [&] {
            const double z = valueOf(user.scene(), "z").real();
            seen << z;
            const std::vector<Complex> terms = user.plotted("terms", "terms");
            QVERIFY(terms.size() > 4);
            for (const Complex term : terms) // the first is the peak, e^−z
                VERIFY_AT_MOST(
                    std::abs(term.imag() / terms.front().imag() - std::exp(z - z * std::cosh(term.real()))),
                    1e-13);
            QCOMPARE(user.plot("terms")->xAxis->range(), axis);
        });
        QCOMPARE(seen.size(), 6);
        VERIFY_AT_MOST(std::abs(std::log10(valueOf(user.scene(), "z").real()) - 1.2), 0.03);
    }

    void meshFollowsCAndH() {
        WindowDriver user;
        user.dragSlider("c", 0.4);
        user.dragSlider("inv-h", 0.375);
        const double c = valueOf(user.scene(), "c").real();
        const double invH = valueOf(user.scene(), "inv-h").real();
        VERIFY_AT_MOST(std::abs(c - 1.1) + std::abs(invH - 4), 0.15);
        const std::vector<Complex> mesh = user.plotted("plane", "mesh");
        QVERIFY(mesh.size() > 5);
        for (std::size_t n = 0; n < mesh.size(); ++n) {
            const double u = static_cast<double>(n) / invH;
            VERIFY_AT_MOST(std::abs(mesh[n] - Complex(std::sinh(u), c * std::tanh(u))), 1e-13);
        }
    }

    void orderSliderReachesTheDigits() {
        WindowDriver user(builtIn("J", "", "1", "3"));
        user.dragSlider("nu", 0.65);
        const double nu = valueOf(user.scene(), "nu").real();
        const DigitTable& table = user.find<ui::DigitsView>("digits")->table();
        const double shown =
            asQString(table.lines.back().re.text).remove(' ').toDouble() * std::pow(10, table.power);
        VERIFY_AT_MOST(std::abs(shown - arbValue(arb::besselJ, nu, 3.0)), 1e-14);
        user.click("copy digits");
        VERIFY_CONTAINS(QApplication::clipboard()->text(), asQString(table.lines.back().re.text));
    }

    void errorPlotShowsTheGaussianAliasAndSetsH() {
        WindowDriver user(builtIn("gaussian"));
        int compared = 0;
        for (const Complex sample : user.plotted("error", "error")) {
            if (sample.real() > 0.7 && sample.real() < 1.6) {
                VERIFY_AT_MOST(
                    std::abs(sample.imag() - std::log10(2 * std::exp(-std::pow(pi * sample.real(), 2)))),
                    1e-3);
                ++compared;
            }
        }
        QVERIFY(compared > 10);
        QTest::mouseClick(user.plot("error"), Qt::LeftButton, {},
                          user.plot("error")->toPixels({1.5, -8}).toPoint());
        VERIFY_AT_MOST(std::abs(valueOf(user.scene(), "inv-h") - 1.5), 0.05);
        user.pick("error options", "Log-log");
        QCOMPARE(user.plot("error")->xAxis->scaleType(), QCPAxis::stLogarithmic);
    }

    void otherTabsShowSizesAndPartialSums() {
        WindowDriver user(builtIn("gaussian"));
        user.chooseTab("Size");
        for (const Complex term : user.plotted("size", "terms"))
            VERIFY_AT_MOST(std::abs(term.imag() + term.real() * term.real() / std::log(10.0)), 1e-3);
        user.chooseTab("Sums");
        user.type("inv-h", "4");
        VERIFY_AT_MOST(
            relativeError(user.study().plot.unit * user.plotted("sums", "chain").back(), std::sqrt(pi)),
            1e-14);
    }

    void fieldsTakeFormulasAndValuesBeyondTheSlider() {
        WindowDriver user(builtIn("gamma"));
        QVERIFY(!user.find<QSlider>("z imaginary slider")->isVisible());
        user.type("z", "1+10i");
        QCOMPARE(user.study().scene.contour.parameter("z"), Complex(1, 10));
        QVERIFY(user.find<QSlider>("z imaginary slider")->isVisible());
        user.type("c", "10 pi/2");
        QCOMPARE(user.study().scene.contour.parameter("c"), Complex(5 * pi));
        user.click("c reset");
        QCOMPARE(user.study().scene.contour.parameter("c"), Complex(2));
    }

    void loopConstantFollowsUntilMoved() {
        WindowDriver user(builtIn("I-loop"));
        user.type("z", "2");
        VERIFY_AT_MOST(std::abs(user.study().scene.contour.parameter("c") - (std::asinh(2.718 / 2) - 1)),
                       1e-15);
        user.dragSlider("c", 0.6);
        const Complex moved = user.study().scene.contour.parameter("c");
        user.type("z", "3");
        QCOMPARE(user.study().scene.contour.parameter("c"), moved);
    }

    void onlySlidersThatDoSomethingAreOnShow() {
        WindowDriver user;
        const auto onShow = [&user] {
            QStringList names;
            for (const QSlider* slider : user.window().findChildren<QSlider*>()) {
                if (slider->isVisible())
                    names << slider->objectName().section(' ', 0, 0);
            }
            names.sort();
            return names.join(' ');
        };
        QCOMPARE(onShow(), "c inv-h nu z");
        user.choose("contours", "Kinked");
        QCOMPARE(onShow(), "c inv-h nu rounding z");
        user.choose("integrals", "Gamma");
        QCOMPARE(onShow(), "c inv-h z");
        user.choose("integrals", "Your own integrand");
        QCOMPARE(onShow(), "inv-h");
        user.type("to", "z");
        QCOMPARE(onShow(), "inv-h z");
        user.type("integrand", "exp(-c t^2)");
        QCOMPARE(onShow(), "c inv-h z");
    }

    void pointingMarksAMeshPointEverywhere() {
        WindowDriver user;
        const MeshPoint& third = user.study().plot.mesh.at(3);
        const QImage before = user.plot("terms")->grab().toImage();
        WindowDriver::move(user.plot("plane"), user.plot("plane")->toPixels(third.t));
        user.settle();
        QCOMPARE(user.document().markedPoint(), &third);
        VERIFY_CONTAINS(user.plot("plane")->readout(), "n = 3,  u = 0.375");
        QVERIFY(user.plot("terms")->grab().toImage() != before);
    }

    void zoomSurvivesAChangeAndOneKeyFits() {
        WindowDriver user;
        ui::PlotView* plane = user.plot("plane");
        const double fitted = plane->xAxis->range().size();
        QTest::keyClick(plane, Qt::Key_Plus);
        user.drag(plane, {120, 60}, {160, 90});
        const QCPRange zoomed = plane->xAxis->range();
        VERIFY_AT_MOST(std::abs(zoomed.size() / fitted - 0.8), 1e-9);
        user.dragSlider("nu", 0.56);
        QCOMPARE(plane->xAxis->range(), zoomed);
        user.press(Qt::Key_F);
        QVERIFY(plane->xAxis->range().size() > 1.1 * zoomed.size());
        const QPointF unit = plane->toPixels({1, 1}) - plane->toPixels(0);
        VERIFY_AT_MOST(std::abs(unit.x() + unit.y()), 1e-6);
    }

    void menuOpensThePapersColumns() {
        WindowDriver user;
        user.menu({"Examples", "The paper's tables", "Table 4", "I₂(100)"});
        QVERIFY(user.find<ui::DigitsView>("digits")->table().lines.front().re.text.starts_with(
            "1.20677 58487 728"));
        user.menu({"Examples", "The paper's tables", "Appendix C", "Y₀(1)"});
        QCOMPARE(user.scene().method.contour.text, "kinked");
    }

    void aGermanLocaleChangesNothing() {
        const auto picture = [] {
            WindowDriver user(builtIn("J", "", "2.5", "1234.5"));
            user.type("z", "1.25");
            user.dragSlider("nu", 0.33);
            user.press(Qt::Key_F); // the axes that were held depend on timing
            return std::pair(user.scene(),
                             ui::figureImage(user.window().dashboard(), ui::wholeSet, {1440, 900}));
        };
        const auto plain = picture();
        QLocale::setDefault(QLocale::German);
        const auto german = picture();
        QLocale::setDefault(QLocale::c());
        QCOMPARE(german.first, plain.first);
        QCOMPARE(german.second, plain.second);
    }

    void aQuickDragLeavesNothingStale() {
        WindowDriver user(typed("exp(nu t - z cosh t)"));
        VERIFY_CONTAINS(user.diagnosisText(), "✓");
        auto* plane = user.find<ui::PlaneView>("plane");
        auto* slider = user.find<QSlider>("nu slider");
        QTest::mousePress(slider, Qt::LeftButton, {}, {slider->width() / 4, slider->height() / 2});
        for (int move = 1; move <= 8; ++move) {
            WindowDriver::move(slider, QPoint(slider->width() / 4 + 3 * move, slider->height() / 2),
                               Qt::LeftButton);
            while (!user.document().studyIsCurrent())
                QCoreApplication::processEvents();
            plane->repaint();
            QVERIFY(user.document().isSettled() || !user.diagnosisText().contains("✓"));
        }
        QTRY_VERIFY(plane->isSharp()); // with the button still down
        const auto valueOf = [&](const char* name) {
            return std::ranges::find(user.document().parsed().sliders, name,
                                     [](const Slider& each) { return each.parameter.name; })
                ->value.real();
        };
        const double saddle = std::asinh(valueOf("nu") / valueOf("z"));
        QVERIFY(saddle != 0);
        QVERIFY(std::ranges::any_of(plane->landmarks().saddles,
                                    [saddle](Complex found) { return std::abs(found - saddle) < 1e-9; }));
    }

    void outsideTheDomainTheLandscapeStays() {
        WindowDriver user(builtIn("K"));
        user.type("z", "-1");
        VERIFY_CONTAINS(user.study().trace.failure, "Re z > 0");
        QVERIFY(user.plotted("error", "error").empty());
        QVERIFY(!user.find<ui::PlaneView>("plane")->landmarks().saddles.empty());
        QVERIFY(QApplication::activeModalWidget() == nullptr);
        QTRY_VERIFY(user.find<ui::PlaneView>("plane")->isSharp());
    }
};

QTEST_MAIN(ExplorerTest)
#include "explorer_test.moc"
