#include "tests/support/program.h"
#include "tests/support/window_driver.h"

#include "core/files/scene_file.h"
#include "core/lesson/lesson_figures.h"
#include "core/posing/edits.h"
#include "core/posing/parsed_scene.h"
#include "core/shaping/improve.h"
#include "ui/lessons/lesson_library.h"

using namespace trapeze;
using namespace trapeze::test;

namespace {

QString shown(WindowDriver& user, const QString& part) {
    if (!QTest::qWaitFor([&] { return user.window().lessons().page().isFilledIn(); }, 60'000))
        qFatal("no figures arrived");
    return user.find<ui::LessonText>("lesson " + part)->words();
}

using Action = std::function<void(WindowDriver&)>;

Action typing(const QString& field, const QString& text) {
    return [=](WindowDriver& user) {
        QVERIFY2(user.find<QWidget>(field)->isVisible(), qPrintable(field));
        user.type(field, text);
    };
}

Action choosing(const QString& contour) {
    return [=](WindowDriver& user) {
        QVERIFY(user.find<QWidget>("contours")->isVisible());
        user.choose("contours", contour);
    };
}

/// What each task tells the reader to do, by lesson and step.
const std::map<QString, Action> tasks = {
    {"1.2",
     [](WindowDriver& user) {
         for (int k = 0; k < 8; ++k)
             user.click("one term more");
     }},
    {"1.3", typing("inv-h", "2")},
    {"1.5", typing("to", "6")},
    {"1.6", [](WindowDriver& user) { user.drag(user.plot("relief"), {400, 300}, {240, 300}); }},
    {"1.7", typing("c", "0.5")},
    {"2.1", typing("inv-h", "2")},
    {"2.2", typing("inv-h", "1.5")},
    {"2.3", typing("z", "0.5")},
    {"3.3", typing("inv-h", "16")},
    {"4.2", typing("c", "pi/2")},
    {"4.3", typing("z", "13")},
    {"5.5", typing("nu", "0.5")},
    {"5.6", [](WindowDriver& user) { user.dragSlider("rounding", 0.8); }},
    {"6.1", typing("c", "0.3")},
    {"6.2", typing("c", "-3")},
    {"6.3", typing("nu", "2")},
    {"7.1", typing("nu", "0.3")},
    {"7.2", typing("nu", "-0.35")},
    {"7.3", choosing("tanh-sinh")},
    {"8.1", typing("c", "0.5")},
    {"8.2", typing("c", "z + 1")},
    {"8.3", choosing("exp-sinh")},
    {"9.1", typing("contour", "3u + i c tanh u")},
    {"9.2",
     [](WindowDriver& user) {
         user.click("improve");
         QTRY_VERIFY_WITH_TIMEOUT(user.find<QWidget>("improve outcome")->isVisible(), 300'000);
         user.settle();
     }},
    {"10.2", typing("a", "0.8")},
    {"10.3", typing("c", "21")},
    {"11.1", typing("a", "1.5")},
    {"11.2", typing("c", "1.5")},
    {"12.1", choosing("Automatic")},
    {"12.2", typing("c", "pi/2")},
    {"12.3", [](WindowDriver& user) { user.dragSlider("fitting", 1); }},
    {"12.4", [](WindowDriver& user) { user.paste("integrand", "integral of log(x)/(1+x) from 0 to 1"); }}};

/// Exactly the views that the stage names are on show, and the first of them is the largest.
void checkStage(WindowDriver& user, const Stage& stage) {
    QTest::qWait(1); // for the layouts
    QCOMPARE(user.window().size(), QSize(1280, 720));
    if (stage.isWhole())
        return;
    const QStringList views = user.window().dashboard().viewNames();
    const std::string first = *std::ranges::find_if(
        stage.parts, [&views](const std::string& part) { return views.contains(asQString(part)); });
    const auto areaOf = [&](const std::string& name) {
        const QSize size = user.find<QWidget>(asQString(name))->size();
        return size.width() * size.height();
    };
    for (const QString& view : views) {
        QCOMPARE(user.find<QWidget>(view)->isVisible(), stage.shows(view.toStdString()));
        QVERIFY(!stage.shows(view.toStdString()) || areaOf(view.toStdString()) <= areaOf(first));
    }
    QVERIFY(areaOf(first) > 1280 * 720 / 4);
}

/// A set folder receives a picture of each step, for checking the lessons by eye.
void photograph(WindowDriver& user, const QString& name) {
    if (const QString folder = qEnvironmentVariable("TRAPEZE_PICTURES"); !folder.isEmpty()) {
        QTest::qWait(300);
        user.window().grab().save(folder + "/" + name + ".png");
    }
}

/// Tries every wrong answer, and leaves the step with the right one given.
void predict(WindowDriver& user, const Prediction& prediction) {
    const auto check = [&user](bool right, const std::string& reason) {
        const QString verdict = shown(user, "verdict");
        QVERIFY2(verdict.startsWith(right ? "✓" : "✗"), qPrintable(verdict));
        QVERIFY(!reason.empty());
        VERIFY_CONTAINS(verdict, asQString(reason));
        if (!right)
            user.window().lessons().advance(0);
    };
    for (const bool right : {false, true}) {
        for (std::size_t k = 0; k < prediction.choices.size(); ++k) {
            if (prediction.choices[k].right != right)
                continue;
            user.click(QString("lesson choice %1").arg(k + 1));
            check(right, prediction.choices[k].reason);
        }
    }
    if (!prediction.choices.empty())
        return;
    for (const auto& [factor, reason] :
         {std::pair(0.5, prediction.tooLow), {2, prediction.tooHigh}, {1, prediction.reason}}) {
        QTest::keyClicks(user.find<QWidget>("lesson guess"), QString::number(factor * prediction.number));
        user.click("lesson check");
        check(factor == 1, reason);
    }
}

void play(WindowDriver& user, const Lesson::Step& step, const QString& number) {
    QCOMPARE(user.scene(), step.scene);
    checkStage(user, step.stage);
    photograph(user, number + "a");
    if (step.prediction) {
        QVERIFY(shown(user, "task").isEmpty());
        predict(user, *step.prediction);
        checkStage(user, stageAt(step, Phase::Trying));
    }
    QCOMPARE(!step.task.empty(), step.goal.isSet());
    QCOMPARE(!step.task.empty(), tasks.contains(number));
    if (!step.task.empty()) {
        QVERIFY(!shown(user, "goal").contains("Done") && shown(user, "answer").isEmpty());
        tasks.at(number)(user);
        VERIFY_CONTAINS(shown(user, "goal"), "✓ Done");
        QCOMPARE(shown(user, "answer"), asQString(step.answer));
    }
    photograph(user, number + "b");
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
    void everyStepPlaysInTheWindow_data() {
        QTest::addColumn<QString>("name");
        QCOMPARE(ui::builtInLessons().size(), 12);
        for (const QString& name : ui::builtInLessons())
            QTest::newRow(qPrintable(name)) << name;
    }

    void everyStepPlaysInTheWindow() {
        QFETCH(const QString, name);
        WindowDriver user(openingScene(), {1280, 720});
        user.window().lessons().open(name);
        user.settle();
        int number = 0;
        for (const Lesson::Step& blank : ui::loadLesson(name).steps) {
            Lesson::Step step = withFigures(blank);
            for (const std::string* words : step.words())
                QVERIFY2(!asQString(*words).contains(QRegularExpression(R"([{}…]|undefined| \?)")),
                         words->c_str());
            QCOMPARE(shown(user, "text"), asQString(step.text));
            play(user, step, QString("%1.%2").arg(name.section('-', 0, 0)).arg(++number));
            user.window().lessons().advance(1);
            user.settle();
        }
        QCOMPARE(user.find<QPushButton>("lesson next")->isEnabled(), name != ui::builtInLessons().back());
    }

    void aClickerShowsTheSolutionBeforeItMovesOn() {
        WindowDriver user;
        user.click("start lessons");
        user.press(Qt::Key_PageDown);
        VERIFY_CONTAINS(shown(user, "verdict"), "The answer: “Less than 1 %”");
        user.press(Qt::Key_PageDown);
        QCOMPARE(user.scene(), stepOf(1, 2).scene);
    }

    void oneKeyBringsBackTheWholeWindow() {
        WindowDriver user;
        const auto onShow = [&user](const QString& name) { return user.find<QWidget>(name)->isVisible(); };
        const QSize plane = user.plot("plane")->size();
        user.window().lessons().open("7");
        user.settle();
        QVERIFY(onShow("nu slider") && onShow("ring round nu") && !onShow("z slider") && !onShow("plane"));
        user.press(Qt::Key_W);
        QVERIFY(onShow("nu slider") && onShow("z slider") && onShow("plane") && onShow("lesson"));
        user.press(Qt::Key_W);
        QVERIFY(!onShow("plane"));
        user.click("lesson close");
        QTRY_COMPARE(user.plot("plane")->size(), plane);
        QVERIFY(onShow("z slider") && !onShow("ring round nu"));
    }

    void aGuessThatIsNoNumberRevealsNothing() {
        WindowDriver user;
        user.window().lessons().open("3");
        user.click("lesson next");
        QTest::keyClicks(user.find<QWidget>("lesson guess"), "many");
        user.click("lesson check");
        VERIFY_CONTAINS(shown(user, "verdict"), "Type a number");
        QVERIFY(!user.find<QWidget>("digits")->isVisible());
    }

    void theReaderCanWanderOffAndComeBack() {
        WindowDriver user;
        user.menu({"Lessons", "5. The kink, and its cure"});
        user.window().lessons().advance(5);
        user.settle();
        QVERIFY(!shown(user, "goal").contains("Done"));
        user.dragSlider("rounding", 0.8);
        VERIFY_CONTAINS(shown(user, "goal"), "✓ Done");
        user.click("lesson whole");
        user.choose("integrals", "Gamma");
        VERIFY_CONTAINS(shown(user, "goal"), "this step's integral");
        user.click("lesson return");
        QCOMPARE(user.scene(), stepOf(5, 6).scene);
    }

    // Figures in braces are computed live. These are the claims that the lessons make in words.
    void theClaimsInWordsHold() {
        using Code = Finding::Code;
        const auto near = [](double value, double expected, double share) {
            return std::abs(value / expected - 1) < share;
        };
        QVERIFY(errorAt(stepOf(1, 1).scene, 0.75) < 0.01);
        QVERIFY(near(errorAt(stepOf(1, 5).scene, 8) / errorAt(stepOf(1, 5).scene, 16), 4, 0.01));
        QVERIFY(errorAt(stepOf(2, 1).scene, 2) < errorAt(stepOf(2, 1).scene, 3) / 100);
        QVERIFY(near(pointsNeeded(changed(2, 3, "z", "0.5")) / pointsNeeded(stepOf(2, 3).scene), 2, 0.1));
        QVERIFY(near(std::log(errorAt(stepOf(3, 1).scene, 2)) / std::log(errorAt(stepOf(3, 1).scene, 1)), 2,
                     0.15));
        QVERIFY(errorAt(stepOf(3, 1).scene, 4) < 1e-15);
        QVERIFY(
            near(-std::log10(errorAt(stepOf(3, 2).scene, 16)), stepOf(3, 2).prediction.value().number, 0.02));
        QVERIFY(near(pointsNeeded(stepOf(3, 3).scene), pointsNeeded(stepOf(3, 1).scene), 0.25));
        QVERIFY(has(stepOf(4, 2).scene, Code::Divergent) && has(changed(4, 2, "c", "3.2"), Code::Divergent));
        for (const char* c : {"0.8", "2.4"})
            QVERIFY(pointsNeeded(changed(4, 2, "c", c)) > pointsNeeded(changed(4, 2, "c", "pi/2")));
        QVERIFY(near(errorAt(stepOf(5, 3).scene, 16) / errorAt(stepOf(5, 3).scene, 32), 4, 0.05));
        QVERIFY(!has(stepOf(5, 4).scene, Code::Kink) && has(changed(5, 5, "nu", "0.1"), Code::Kink));
        QVERIFY(has(changed(6, 2, "c", "-6"), Code::Cancellation));
        QVERIFY(has(stepOf(6, 3).scene, Code::Cancellation) && errorAt(changed(6, 3, "nu", "2"), 32) < 1e-14);
        QVERIFY(has(changed(7, 1, "nu", "0.3"), Code::Endpoint) &&
                has(changed(7, 2, "nu", "-0.45"), Code::SlowDecay));
        QVERIFY(has(changed(8, 1, "c", "1.05"), Code::NearSingularity) &&
                has(changed(8, 1, "c", "0.5"), Code::CrossedSingularity));
        QVERIFY(!has(changed(5, 5, "nu", "2"), Code::Kink));
        const Study circle = study(changed(10, 2, "a", "0.6"));
        QVERIFY(near(circle.current.error, std::pow(0.6, circle.current.points - 1), 0.01));
        QVERIFY(near(stepOf(11, 3).prediction.value().number, pi / std::exp(1), 1e-5));
        const Study race = study(stepOf(1, 4).scene);
        QCOMPARE(race.current.points, 27U);
        for (const Rival& rival : race.rivals) {
            for (const ErrorSample& sample : rival.samples)
                QVERIFY(sample.points > 27 || sample.error > 1e6 * race.current.error);
        }
    }

    void aTeachersFileOpensWholeAndStaysText() {
        WindowDriver user;
        user.menu({"Lessons", "Open a lesson file…"});
        user.answerFileDialog(sourcePath("tests/data/lesson-v1.json"));
        QVERIFY(shown(user, "text")
                    .contains(QRegularExpression(
                        R"(^0\.4210244; 4×10⁻⁹; 0\.0002; 10; 19; 0; 1\d 1\d; 1\.\d; e\^\{iku\}$)")));
        for (const ui::LessonText* label : user.find<QWidget>("lesson")->findChildren<ui::LessonText*>())
            QCOMPARE(QTextDocumentFragment::fromHtml(label->text()).toPlainText().simplified(),
                     label->words().simplified());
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
