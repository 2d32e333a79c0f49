#include "core/diagnosis/diagnosis.h"
#include "core/posing/edits.h"
#include "core/precise/decimal.h"
#include "core/shaping/handles.h"
#include "core/shaping/improve.h"
#include "core/shaping/outline.h"
#include "tests/support/checks.h"
#include "tests/support/random.h"

using namespace trapeze;
using namespace trapeze::test;

namespace {

struct Known {
    Scene scene;
    Complex value;
};

/// Poles, cuts and singular ends lie near enough for a drag to pass them. The values are closed forms.
Known randomProblem(Random& random) {
    const double a = roundedToDigits(random.uniform(0.2, 1.5), 2);
    const double b = roundedToDigits(random.uniform(1.6, 3), 2);
    const std::string first = exactText(a);
    const std::string second = exactText(b);
    const std::vector<Known> kinds = {
        {between("t^2", first, second), (b * b * b - a * a * a) / 3},
        {between("1/sqrt(" + first + "^2 - t^2)", "-" + first, first), pi},
        {between("1/(t^2 + " + first + "^2)", "-inf", "inf"), pi / a},
        {between("1/(t - " + first + " i)", "-1", second),
         std::log(Complex(b, -a)) - std::log(Complex(-1, -a))},
        {between("log t", "0", second), b * std::log(b) - b},
        {between("exp(-" + first + " t)", "0", "inf"), 1 / a},
        {between("exp t", "0", first + " + i"), std::exp(Complex(a, 1)) - 1.0},
        {between("exp(i t)/(t^2 + " + first + "^2)", "-inf", "inf"), pi * std::exp(-a) / a},
        {between("abs(t - " + first + ")", "0", "2"), (a * a + (2 - a) * (2 - a)) / 2},
        {typed("exp(t)/(t - " + first + "/2)", "1+i; -1+i; -1-i; 1-i; 1+i"),
         Complex(0, 2 * pi) * std::exp(a / 2)},
        {typed("1/(t - " + second + " i) + 1/t", "exp(i u)", "0, 2 pi"), {0, 2 * pi}},
        {builtIn("Y", "kinked", "0", second), arbValue(arb::besselY, 0, b)},
        {builtIn("gamma", "", "", first), std::tgamma(a)}};
    return kinds[random.below(kinds.size())];
}

Method changedAtRandom(const Study& study, const Diagnosis& diagnosis, Random& random) {
    Method method = study.scene.method();
    const std::vector<Handle> handles = handlesOf(study, study.plot.fit);
    const std::size_t action = random.below(40);
    if (action < 10 && !diagnosis.findings.empty()) {
        const Finding& finding = diagnosis.findings[random.below(diagnosis.findings.size())];
        return finding.remedy ? finding.remedy->method : method;
    }
    if (action == 10)
        return improve(study.scene).method;
    if (action < 16 && study.scene.contour.geometry.path) {
        method.contour.rounding = random.uniform(0.3, 1);
    } else if (handles.empty()) {
        method.contour = asPath(study.scene);
    } else {
        const Handle& handle = handles[random.below(handles.size())];
        method.contour =
            dragged(study.scene, handle,
                    handle.at + std::polar(random.logUniform(0.01, 3), random.uniform(-pi, pi)), {0.01});
    }
    return method;
}

/// One without words if there is none.
Finding firstFinding(const Scene& scene) {
    const std::vector<Finding> findings = diagnose(study(scene)).findings;
    return findings.empty() ? Finding() : findings.front();
}

Complex answerTo(const Scene& scene) {
    return study(scene).reference.value().rounded().toComplex();
}

} // namespace

class QuestionTest : public QObject {
    Q_OBJECT

private slots:
    void noChangeOfMethodChangesTheAnswerAndNoWrongSumIsTicked() {
        Random random(12);
        int ticked = 0;
        int strayed = 0;
        for (int round = 0; round < 40; ++round) {
            auto [scene, value] = randomProblem(random);
            const Problem problem = scene.problem;
            const Study first = study(scene);
            std::optional<Wide> answer;
            for (int step = 0; step < 6; ++step) {
                const Study result = trapeze::study(readScene(scene), {.draft = true}, &first);
                const Diagnosis diagnosis = diagnose(result);
                const std::string where = problem.integrand + " along " + result.scene.contour.spelled.text;
                QCOMPARE(result.scene.typed.problem, problem);
                QCOMPARE(result.reference.value().rounded(), answer.value_or(result.reference->rounded()));
                answer = result.reference->rounded();
                QVERIFY2(relativeError(*answer, value) < 1e-12, where.c_str());
                if (diagnosis.confirmed)
                    QVERIFY2(relativeError(sumOf(scene, 3 * result.trace.errors.samples.back().invH).value,
                                           value) < 1e-9,
                             where.c_str());
                ticked += diagnosis.confirmed ? 1 : 0;
                strayed +=
                    diagnosis.findings.empty() || diagnosis.findings.front().restatements.empty() ? 0 : 1;
                try {
                    scene = readScene({problem, changedAtRandom(result, diagnosis, random)}).typed;
                } catch (const InputError&) { // a vertex was dropped onto the only other one, which the
                                              // window refuses too
                    continue;
                }
            }
        }
        qInfo() << ticked << "of 240 were ticked, and" << strayed << "had strayed";
        QVERIFY(ticked > 20 && strayed > 20);
    }

    void aContourThatStraysSaysWhyAndCanBeAdopted_data() {
        QTest::addColumn<Scene>("scene");
        QTest::addColumn<QString>("reason");
        QTest::addColumn<QString>("difference");
        const auto row = [](const Scene& scene, const char* reason, const char* difference) {
            QTest::newRow(reason) << scene << reason << difference;
        };
        const Scene square = between("t^2", "0", "1");
        const Scene circle = typed("1/(t - 2)", "exp(i u)", "0, 2 pi");
        row(summedAlong(square, "tanh(sinh u)"), "starts at t = −1, but the integral at t = 0", "0.333333");
        row(summedAlong(square, "0; 2"), "ends at t = 2, but the integral at t = 1", "2.33333");
        row(summedAlong(square, "u", "0, 1.00001"), "ends just beside t = 1", "1.00001×10⁻⁵");
        row(summedAlong(square, "u", "1, 0"), "runs the other way", "−0.666667");
        row(summedAlong(between("exp(-t)", "0", "1"), "u", "0, inf"), "ends at ∞", "0.367879");
        row(summedAlong(between("1/(1 + t^2)", "-inf", "inf"), "sinh(sinh u) + 2i"),
            "passed the pole at t = i", "−3.14159");
        row(summedAlong(circle, "3 exp(i u)", "0, 2 pi"), "passed the pole at t = 2", "6.28319i");
        row(summedAlong(circle, "exp(i u)", "0, pi"), "does not close", "1.09861");
        row(summedAlong(between("sqrt t", "-i", "i"), "-i; -1; i"), "crosses a cut", "1.33333i");
        row(summedAlong(between("conj t", "-1", "1"), "-1; i; 1"), "not analytic", "−2i");
        row(summedAlong(between("exp(-t^4)", "0", "inf"), "i u", "0, inf"), "another valley",
            "−0.906402 + 0.906402i");
        Scene faint = summedAlong(between("exp(-t^2) (1 + 1e-25/(t - i/2))", "-inf", "inf"), "u + i");
        faint.method.digits = 40;
        row(faint, "passed the pole at t = 0.5i", "−8.06777×10⁻²⁵i");
    }

    void aContourThatStraysSaysWhyAndCanBeAdopted() {
        QFETCH(Scene, scene);
        QFETCH(QString, reason);
        QFETCH(QString, difference);
        QVERIFY(!diagnose(study(scene)).confirmed);
        const Finding finding = firstFinding(scene);
        QVERIFY(finding.problem);
        VERIFY_CONTAINS(finding.headline, reason);
        VERIFY_CONTAINS(finding.detail, "differs from the answer by " + difference + ",");
        QVERIFY(firstFinding({scene.problem, finding.remedy.value().method}).restatements.empty());
        const Scene adopted = finding.restatements.at(0).scene;
        QCOMPARE(sumOf(adopted, 8).value, sumOf(scene, 8).value);
        QVERIFY(firstFinding(adopted).restatements.empty());
    }

    void aPoleOnTheRouteHasNoRemedyButAnotherIntegral() {
        const Scene scene = between("exp(-t^2)/t", "-inf", "inf");
        const Finding finding = firstFinding(scene);
        QVERIFY(!finding.remedy);
        QCOMPARE(finding.restatements.at(0).label, "Take the principal value");
        VERIFY_AT_MOST(std::abs(answerTo(finding.restatements.at(0).scene)), 1e-13);
        VERIFY_AT_MOST(std::abs(answerTo(finding.restatements.at(1).scene) - Complex(0, -pi)), 1e-13);
        const Study beside = study(summedAlong(scene, "u + i"));
        QVERIFY(!beside.reference && !diagnose(beside).confirmed);
        VERIFY_CONTAINS(diagnose(beside).findings.at(0).headline, "answers another question");
    }

    void oscillatingTailsHaveAnAnswerOnlyIfTheyConverge() {
        VERIFY_AT_MOST(
            std::abs(answerTo(between("exp(i t^2)", "-inf", "inf")) - std::polar(std::sqrt(pi), pi / 4)),
            1e-13);
        VERIFY_AT_MOST(
            std::abs(answerTo(between("exp(t)/(t + 1)/(2 pi i)", "1 - i inf", "1 + i inf")) - std::exp(-1.0)),
            1e-13);
        VERIFY_AT_MOST(std::abs(answerTo(between("exp(i t)/((t - 30)^2 + 1)", "inf", "-inf")) +
                                std::polar(pi / std::exp(1.0), 30.0)),
                       1e-12);
        QVERIFY(!study(between("exp(i t)", "0", "inf")).reference);
    }

    void equalLimitsGiveZero() {
        QCOMPARE(answerTo(between("1/t", "1", "1")), 0.0);
        QVERIFY(diagnose(study(between("1/t", "1", "1"))).isHealthy());
    }

    void editingACatalogueIntegrandMovesTheValueOnlyAsFarAsTheEdit() {
        for (const CatalogueEntry& entry : catalogue()) {
            for (const char* contour : {"", entry.function ? "auto" : ""}) {
                Scene scene = builtIn(entry.id, contour, "", entry.hasOrder ? "2+i/4" : "");
                const Complex before = answerTo(scene);
                retypeIntegrand(scene, "1.001 (" + entry.integrand + ")");
                const Complex expected =
                    entry.reading == Reading::Reciprocal ? before / 1.001 : before * 1.001;
                QVERIFY2(std::abs(answerTo(scene) / expected - 1.0) < 1e-13, entry.id.c_str());
                VERIFY_AT_MOST(relativeError(sumOf(scene, 64).value, expected), 1e-13);
                retypeIntegrand(scene, entry.integrand);
                QVERIFY(isCatalogued(scene.problem));
            }
        }
    }

    void editingAnAutomaticContourKeepsTheValue() {
        for (const CatalogueEntry& entry : catalogue()) {
            for (const std::size_t shown : {0U, 1U}) {
                if (!entry.function)
                    continue;
                Scene scene = builtIn(entry.id, "auto", "1.5", "-6+2i");
                scene.method.shownSum = shown;
                const Contour automatic = editable(readScene(scene));
                scene.method.contour = retyped(automatic, automatic.text + " + 0.02 + 0.01i");
                QVERIFY2(study(scene).rows.back().error < 1e-13, entry.id.c_str());
            }
        }
    }

    void anIntegrandThatSharesNothingWithTheCataloguesStartsAfresh() {
        Scene scene = builtIn("Y");
        retypeIntegrand(scene, "exp(-t^2)");
        VERIFY_AT_MOST(std::abs(answerTo(scene) - std::sqrt(pi)), 1e-14);
        scene = builtIn("I");
        retypeIntegrand(scene, "t^4");
        QCOMPARE(scene.method.contour, Contour());
        VERIFY_AT_MOST(std::abs(answerTo(scene) - 0.4), 1e-14);
    }

    void remediesAreWrittenAsAPersonWould() {
        for (const auto& [scene, formula] : std::vector<std::pair<Scene, std::string>>{
                 {between("1/sqrt(1 - t^2)", "-1", "1"), "tanh(pi/2 sinh(u))"},
                 {between("t^2", "0", "1"), "(1 + tanh(pi/2 sinh(u)))/2"},
                 {between("t^2", "1", "3"), "2 + tanh(pi/2 sinh(u))"},
                 {between("t^2", "-z", "z"), "z tanh(pi/2 sinh(u))"},
                 {between("exp t", "-inf", "0"), "-exp(-u - exp(u))"},
                 {between("exp(-t)", "2", "inf"), "2 + exp(u - exp(-u))"}})
            QCOMPARE(firstFinding(scene).remedy.value().method.contour.text, formula);
    }
};

QTEST_GUILESS_MAIN(QuestionTest)
#include "question_test.moc"
