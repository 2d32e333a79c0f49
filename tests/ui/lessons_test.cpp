#include "tests/support/program.h"
#include "tests/support/window_driver.h"

#include "core/lesson/lesson_figures.h"
#include "core/scene/edits.h"
#include "core/scene/parsed_scene.h"
#include "core/scene/scene_file.h"
#include "core/shaping/improve.h"
#include "ui/lessons/lesson_library.h"

using namespace trapeze;
using namespace trapeze::test;

namespace {

QString shown(WindowDriver& user, const QString& part) {
    if (!QTest::qWaitFor([&] { return user.window().lessons().isFilledIn(); }, 60'000))
        qFatal("no figures arrived");
    return user.find<QLabel>("lesson " + part)->text();
}

Lesson::Step stepOf(int lesson, std::size_t step) {
    return ui::loadLesson(QString::number(lesson)).steps.at(step - 1);
}

Scene changed(int lesson, std::size_t step, const std::string& parameter, const std::string& text) {
    Scene scene = stepOf(lesson, step).scene;
    setParameter(scene, parameter, text);
    return scene;
}

double errorAt(Scene scene, double invH) {
    scene.method.tableInvH = {invH};
    return study(scene).rows.front().error;
}

double pointsNeeded(const Scene& scene) {
    return static_cast<double>(study(scene).trace.needed.value().points);
}

bool has(const Scene& scene, Finding::Code code) {
    const std::vector<Finding> findings = diagnose(study(scene)).findings;
    return std::any_of(findings.begin(), findings.end(),
                       [code](const Finding& finding) { return finding.problem && finding.code == code; });
}

} // namespace

class LessonsTest : public QObject {
    Q_OBJECT

private slots:
    void everyStepPlaysInTheWindow() {
        WindowDriver user(openingScene(), {1280, 720});
        user.click("start lessons");
        QCOMPARE(ui::builtInLessons().size(), 9);
        for (const QString& name : ui::builtInLessons()) {
            for (const Lesson::Step& step : ui::loadLesson(name).steps) {
                QCOMPARE(user.scene(), step.scene);
                QCOMPARE(user.window().dashboard().frontTab(), asQString(nameOf(step.scene.view.tab)));
                user.click("lesson reveal");
                const QString words =
                    shown(user, "text") + " " + shown(user, "task") + " " + shown(user, "answer");
                QVERIFY2(!words.contains(QRegularExpression(R"([{}…]|undefined| \?)")), qPrintable(words));
                QVERIFY2(!progressTowards(step, user.study()).met, step.title.c_str());
                QCOMPARE(user.window().size(), QSize(1280, 720));

                // A set folder receives a picture of each step, for checking the lessons by eye.
                if (const QString folder = qEnvironmentVariable("TRAPEZE_PICTURES"); !folder.isEmpty()) {
                    for (const char* look : {"light", "dark"}) {
                        QTest::qWait(120);
                        user.window().grab().save(
                            QString("%1/%2-%3-%4.png")
                                .arg(folder, look, name,
                                     user.find<QLabel>("lesson position")->text().left(1)));
                        user.menu({"View", "Dark theme"});
                    }
                }
                user.press(Qt::Key_PageDown);
            }
        }
        QVERIFY(!user.find<QPushButton>("lesson next")->isEnabled());
    }

    void theReaderCanWanderOffAndComeBack() {
        WindowDriver user;
        user.menu({"Lessons", "5. The kink, and its cure"});
        user.click("lesson next");
        user.click("lesson next");
        QVERIFY(!shown(user, "goal").contains("Done"));
        user.dragSlider("rounding", 0.8);
        VERIFY_CONTAINS(shown(user, "goal"), "✓ Done");
        user.choose("integrals", "Gamma");
        VERIFY_CONTAINS(shown(user, "goal"), "this step's integral");
        user.click("lesson return");
        QCOMPARE(user.scene(), stepOf(5, 3).scene);
    }

    void everyGoalIsMetByFollowingTheText() {
        const auto meets = [](int lesson, std::size_t step, const Scene& scene) {
            return progressTowards(stepOf(lesson, step), study(scene)).met;
        };
        const auto along = [](int lesson, std::size_t step, const std::string& contour) {
            Scene scene = stepOf(lesson, step).scene;
            chooseContour(scene.method, scene.problem, contour);
            return scene;
        };
        Scene longer = stepOf(1, 3).scene;
        setRoute(longer, Limits{"0", "6"});
        QVERIFY(meets(1, 2, changed(1, 2, "inv-h", "2")));
        QVERIFY(meets(1, 3, longer));
        QVERIFY(meets(3, 3, changed(3, 3, "inv-h", "16")));
        QVERIFY(meets(4, 2, changed(4, 2, "c", "pi/2")));
        QVERIFY(meets(6, 1, changed(6, 1, "c", "0.3")));
        QVERIFY(meets(7, 3, along(7, 3, "tanh-sinh")));
        QVERIFY(meets(8, 2, changed(8, 2, "c", "z + 1")));
        QVERIFY(meets(8, 3, along(8, 3, "exp-sinh")));
        QVERIFY(meets(9, 1, along(9, 1, "3u + i c tanh u")));
        QVERIFY(meets(9, 2, {stepOf(9, 2).scene.problem, improve(readScene(stepOf(9, 2).scene)).method}));
    }

    // Figures in braces are computed live. These are the claims that the lessons make in words.
    void theClaimsInWordsHold() {
        using Code = Finding::Code;
        const auto near = [](double value, double expected, double share) {
            return std::abs(value / expected - 1) < share;
        };
        QVERIFY(errorAt(stepOf(1, 1).scene, 0.75) < 0.01);
        QVERIFY(near(errorAt(stepOf(1, 3).scene, 8) / errorAt(stepOf(1, 3).scene, 16), 4, 0.01));
        QVERIFY(errorAt(stepOf(2, 1).scene, 2) < errorAt(stepOf(2, 1).scene, 3) / 100);
        QVERIFY(near(pointsNeeded(changed(2, 3, "z", "0.5")) / pointsNeeded(stepOf(2, 3).scene), 2, 0.1));
        QVERIFY(near(std::log(errorAt(stepOf(3, 1).scene, 2)) / std::log(errorAt(stepOf(3, 1).scene, 1)), 2,
                     0.15));
        QVERIFY(errorAt(stepOf(3, 1).scene, 4) < 1e-15);
        QVERIFY(errorAt(stepOf(3, 2).scene, 16) > std::pow(errorAt(stepOf(3, 2).scene, 8), 2));
        QVERIFY(near(pointsNeeded(stepOf(3, 3).scene), pointsNeeded(stepOf(3, 1).scene), 0.25));
        QVERIFY(has(stepOf(4, 2).scene, Code::Divergent) && has(changed(4, 2, "c", "3.2"), Code::Divergent));
        for (const char* c : {"0.8", "2.4"})
            QVERIFY(pointsNeeded(changed(4, 2, "c", c)) > pointsNeeded(changed(4, 2, "c", "pi/2")));
        QVERIFY(near(errorAt(stepOf(5, 2).scene, 16) / errorAt(stepOf(5, 2).scene, 32), 4, 0.05));
        QVERIFY(!has(stepOf(5, 4).scene, Code::Kink) && has(changed(5, 4, "nu", "0.1"), Code::Kink));
        QVERIFY(has(changed(6, 2, "c", "-6"), Code::Cancellation));
        QVERIFY(has(stepOf(6, 3).scene, Code::Cancellation) && errorAt(changed(6, 3, "nu", "2"), 32) < 1e-14);
        QVERIFY(has(changed(7, 1, "nu", "0.3"), Code::Endpoint) &&
                has(changed(7, 2, "nu", "-0.45"), Code::SlowDecay));
        QVERIFY(has(changed(8, 1, "c", "1.05"), Code::NearSingularity) &&
                has(changed(8, 1, "c", "0.5"), Code::CrossedSingularity));
    }

    void aTeachersFileOpensWholeAndStaysText() {
        WindowDriver user;
        user.menu({"Lessons", "Open a lesson file…"});
        user.answerFileDialog(sourcePath("tests/data/lesson-v1.json"));
        QVERIFY(shown(user, "text")
                    .contains(QRegularExpression(
                        R"(^0\.4210244; 4×10⁻⁹; 0\.0002; 10; 19; 0; 1\d 1\d; 1\.\d; e\^\{iku\}$)")));
        for (const QLabel* label : user.find<QWidget>("lesson")->findChildren<QLabel*>())
            QVERIFY(label->textFormat() == Qt::PlainText || !label->text().contains('<'));
        user.click("lesson next");
        QCOMPARE(user.scene().problem.integrand, "sech t");
        VERIFY_CONTAINS(shown(user, "goal"), "fewer than 100 points");

        const QTemporaryDir folder;
        writeFile(folder.filePath("bad.json"),
                  readFile(sourcePath("tests/data/lesson-v1.json")).replace("{lost}", "{losses}"));
        user.window().openFile(folder.filePath("bad.json"));
        VERIFY_CONTAINS(user.window().notice().text(), "“steps[0].text” has a fault: “{losses}”");
        QCOMPARE(shown(user, "step"), "Two");
    }
};

QTEST_MAIN(LessonsTest)
#include "lessons_test.moc"
