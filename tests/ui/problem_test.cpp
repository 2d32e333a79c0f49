#include "tests/support/checks.h"
#include "tests/support/window_driver.h"
#include "ui/export/figure.h"
#include "ui/views/answer_view.h"
#include "ui/views/dashboard.h"
#include "ui/views/plane_view.h"

#include <QClipboard>

using namespace trapeze;
using namespace trapeze::test;

namespace {

QString answerOn(WindowDriver& user) {
    return asQString(user.find<ui::AnswerView>("answer")->answer().value);
}

} // namespace

class ProblemTest : public QObject {
    Q_OBJECT

private slots:
    void aNewIntegralDoesNotInheritTheLastOnesChangeOfVariable() {
        WindowDriver user;
        user.choose("integrals", "Your own integrand");
        user.type("integrand", "1/sqrt(1-t^2)");
        user.type("from", "-1");
        user.type("to", "1");
        user.click("remedy");
        VERIFY_CONTAINS(answerOn(user), "3.14159 26535 8");
        VERIFY_CONTAINS(user.diagnosisText(), "✓");

        user.type("integrand", "t^2");
        QCOMPARE(user.find<QComboBox>("contours")->currentText(), "As posed");
        user.type("from", "0");
        user.type("to", "1");
        user.click("remedy");
        VERIFY_CONTAINS(answerOn(user), "0.33333 33333 333");
        VERIFY_AT_MOST(relativeError(user.study().sum.value, 1.0 / 3), 1e-14);
        VERIFY_CONTAINS(user.diagnosisText(), "✓");
    }

    void theLastIntegrandsContourCanBeHadBack() {
        const Scene scene = summedAlong(between("exp(-t^2)", "-inf", "inf"), "u + i");
        WindowDriver user(scene);
        user.type("integrand", "exp(-2t^2)");
        user.choose("contours", "The last integrand's contour");
        QCOMPARE(user.scene().method.contour, scene.method.contour);
    }

    void aContourPastAPoleIsAProblemUntilItIsAdopted() {
        WindowDriver user(between("exp(-t^2)/(t - i)", "-inf", "inf"));
        const QString answer = answerOn(user);
        user.choose("contours", "Your own formula");
        user.type("contour", "u + 2i");
        QCOMPARE(answerOn(user), answer);
        VERIFY_CONTAINS(user.diagnosisText(), "▲ The contour has passed the pole at t = i");
        QVERIFY(!user.diagnosisText().contains("✓"));

        user.click("restatement");
        QCOMPARE(user.find<QLineEdit>("route")->text(), "u + 2i");
        VERIFY_AT_MOST(relativeError(user.study().reference.value().rounded(),
                                     Complex(0, pi * std::exp(1.0) * (std::erfc(1) - 2))),
                       1e-13);
        VERIFY_CONTAINS(user.diagnosisText(), "✓");
        user.press(QKeySequence::Undo);
        QCOMPARE(answerOn(user), answer);
    }

    void theLineAsPosedCanBeDragged() {
        WindowDriver user(between("1/(1 + t^2)", "-1", "2"));
        const QString answer = answerOn(user);
        auto* plane = user.find<ui::PlaneView>("plane");
        QCOMPARE(plane->handles().all().size(), 1U);
        const QPointF corner = plane->toPixels({2, 1});
        user.drag(plane, plane->toPixels(0.5), plane->toPixels({0.5, 1.5}));
        QCOMPARE(plane->toPixels({2, 1}), corner);
        QCOMPARE(user.study().scene.contour.geometry.path.value().vertices.size(), 3U);
        QCOMPARE(answerOn(user), answer);
    }

    void limitsMayPassThroughEachOther() {
        WindowDriver user(between("t", "0", "1"));
        user.type("from", "1");
        user.type("to", "3");
        VERIFY_CONTAINS(answerOn(user), "4.00000 00000");
    }

    void theFactorStaysUntilItIsDropped() {
        WindowDriver user(builtIn("zeta"));
        user.type("integrand", "t^(z - 1)/(exp(t) + 1)");
        VERIFY_CONTAINS(answerOn(user), "0.90154 26773 69"); // η(3) = ¾ ζ(3)
        user.click("drop factor");
        VERIFY_CONTAINS(answerOn(user), "1.80308 53547 39");
    }

    void theAnswerCanBeCopiedAndHeadsEveryFigure() {
        WindowDriver user(builtIn("K"));
        user.click("copy answer");
        QTRY_VERIFY(QApplication::clipboard()->text().contains(
            "dt = 0.421024438240708 (from Arb), for ν = 0, z = 1"));
        for (const QString& view : user.window().dashboard().viewNames() + QStringList{ui::wholeSet}) {
            if (view != "map")
                VERIFY_CONTAINS(QString(ui::figureFile(user.window().dashboard(), view, {800, 556}, "svg")),
                                "= 0.42102 44382 40708</text>");
        }
    }
};

QTEST_MAIN(ProblemTest)
#include "problem_test.moc"
