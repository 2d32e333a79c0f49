#include "core/precise/wording.h"
#include "tests/support/checks.h"

#include "core/catalogue/contour_names.h"
#include "core/catalogue/paper.h"
#include "core/diagnosis/diagnosis.h"
#include "core/diagnosis/spectrum.h"

using namespace trapeze;
using namespace trapeze::test;

namespace {

Scene at(Scene scene, const std::string& invH) {
    scene.method.invH = invH;
    return scene;
}

Scene fine(const Scene& scene) {
    return at(scene, "64");
}

QString described(const Diagnosis& diagnosis) {
    QString text = asQString(diagnosis.summary);
    for (const Finding& finding : diagnosis.findings)
        text += asQString(" [" + nameOf(finding.code) + (finding.problem ? "! " : ": ") + finding.headline +
                          " " + finding.detail + "]");
    return text;
}

} // namespace

class DiagnosisTest : public QObject {
    Q_OBJECT

private slots:
    // The cause of each scene is known from the way it is built.
    void namesTheCauseAndCuresIt_data() {
        QTest::addColumn<Scene>("scene");
        QTest::addColumn<QString>("cause");
        QTest::addColumn<bool>("curable");
        const auto row = [](const char* cause, const Scene& scene, bool curable = true) {
            QTest::addRow("%s: %s%s on %s, nu %s, z %s, c %s", cause, scene.problem.integral.c_str(),
                          scene.problem.integrand.c_str(),
                          spelledOut(scene.problem, scene.method.contour).text.c_str(),
                          scene.problem.parameters.at("nu").c_str(), scene.problem.parameters.at("z").c_str(),
                          scene.method.contour.c.c_str())
                << (scene.method.invH == "8" || !scene.problem.integral.empty()
                        ? (std::string(cause) == "under-resolved" ? scene : fine(scene))
                        : scene)
                << cause << curable;
        };
        for (const Scene& scene : {builtIn("gaussian"),
                                   builtIn("K", "", "2.718", "100"),
                                   builtIn("J", "kinked", "0", "1"),
                                   builtIn("J", "", "0", "2.404825557695773"),
                                   builtIn("Y", "", "0", "0.8936"),
                                   builtIn("H2", "", "1+i", "2+i"),
                                   builtIn("I", "periodic", "3", "2"),
                                   builtIn("I", "tanh-cubic"),
                                   builtIn("I-loop"),
                                   builtIn("zeta", "exp-sinh"),
                                   typed("exp(-t^4)"),
                                   typed("exp(-cosh t)"),
                                   builtIn("gamma"),
                                   typed("sech t"),
                                   typed("exp(-(t - 50)^2)"),
                                   typed("exp(cos t)", "u", "0.3, 0.3 + 2 pi"),
                                   typed("exp(t)/t", "exp(i u)", "0, 2 pi"),
                                   typed("exp(-t^2) cos t", "u", "0, inf"),
                                   typed("1/sqrt(1 - t^2)", "tanh(pi/2 sinh u)"),
                                   typed("t exp(-t^2)"),
                                   typed("exp(-t^2)", "-inf; 0; inf"),
                                   typed("exp(-abs(t)^2)"),
                                   typed("exp(-t^2)", "u", "-10, 10")})
            row("", scene);

        row("kink", builtIn("Y", "kinked", "0", "1"));
        row("kink", builtIn("J", "kinked", "0.5", "2"));
        row("kink", builtIn("gaussian", "u + i abs(u)/2"));
        row("kink", typed("exp(-abs(t - 0.3))"));
        row("kink", typed("abs(t)^3 exp(-t^2)"));
        row("kink", typed("sqrt(abs t) exp(-t^2)"));
        row("kink", typed("exp(-t^2)", "-inf; -1; i/2; 1; inf"));
        row("kink", typed("1/t", "1; i; -1; -i; 1"));
        row("endpoint", builtIn("I", "periodic", "0.3", "1"));
        row("endpoint", builtIn("I", "periodic", "0.5", "1"));
        row("endpoint", builtIn("K", "u + u^2"));
        row("endpoint", typed("exp(-t)", "u", "0, inf"));
        row("endpoint", typed("t^5 exp(-t)", "u", "0, inf"));
        row("endpoint", typed("exp t", "0; 1 + i"));
        row("endpoint", typed("1/sqrt t", "u", "0, 1"));
        row("endpoint", typed("log t", "u", "0, 1"));
        row("cancellation", builtIn("gaussian", "", "", "", "4"));
        row("cancellation", builtIn("I-loop", "", "-2", "0.01", "asinh(2/z) - 1"));
        row("cancellation", builtIn("J", "", "12", "1"));
        row("cancellation", builtIn("gamma", "", "", "20"));
        row("cancellation", typed("exp(-t^2)", "u + 7i"));
        row("cancellation", typed("exp(-t^2 + 10 i t)"));
        row("divergent", builtIn("H1", "real", "0", "1"));
        row("divergent", builtIn("K", "", "0", "1", "2"));
        row("divergent", builtIn("K", "", "0", "-1+i"));
        row("slow-decay", typed("exp(i t^2)"));
        row("divergent", typed("exp(-t^2)/t"));
        row("divergent", typed("1/sqrt(1 + t^2)"), false);
        row("slow-decay", builtIn("zeta", "exp", "", "1.02"));
        row("slow-decay", builtIn("I", "tanh", "-0.45", "1"));
        row("slow-decay", typed("1/(1 + t^2)"));
        row("slow-decay", builtIn("zeta", "exp", "", "1.001"));
        Scene cutShort = builtIn("K");
        cutShort.method.cutoff = 1e-6;
        row("slow-decay", cutShort);
        row("near-singularity", builtIn("I", "tanh", "0.5", "0.1", "1.45"));
        row("near-singularity", builtIn("gamma", "", "", "0.5", "1.05"));
        row("near-singularity", typed("exp(-t^2)/(t^2 + 0.01)"));
        row("near-singularity", typed("1/(t - 0.95)", "exp(i u)", "0, 2 pi"));
        row("near-singularity", typed("exp(-t^2)", "u + 0.1 i tanh(20 u)"));
        row("crossed-singularity", builtIn("gamma", "", "", "0.5", "0.5"));
        row("crossed-singularity", builtIn("gamma", "", "", "3", "0"));
        row("crossed-singularity", builtIn("H1", "", "0.3", "2", "5 pi/2"));
        row("crossed-singularity", typed("sqrt t", "exp(i u)", "0, 2 pi"));
        row("under-resolved", builtIn("K", "", "0", "1000"));
        row("under-resolved", at(typed("exp(-t^2) cos(25 t)^2"), "8.0"));
        row("under-resolved", at(typed("exp(-1e4 (t - 0.3)^2)"), "4"));
    }

    void namesTheCauseAndCuresIt() {
        QFETCH(Scene, scene);
        QFETCH(QString, cause);
        QFETCH(bool, curable);
        const Diagnosis diagnosis = diagnose(study(scene));
        QVERIFY2(diagnosis.isHealthy() == cause.isEmpty(), qPrintable(described(diagnosis)));
        if (cause.isEmpty()) {
            QCOMPARE(diagnosis.convergence.kind, Convergence::Kind::Exponential);
            return;
        }
        const Finding& first = diagnosis.findings.front();
        QVERIFY2(asQString(nameOf(first.code)) == cause, qPrintable(described(diagnosis)));
        // Where the integral as posed has no value, the cure is another integral.
        const bool exists = study(scene).reference.has_value();
        QCOMPARE(exists ? first.remedy.has_value() : !first.restatements.empty(), curable);
        if (!curable)
            return;
        const Study cured =
            study(exists ? Scene{scene.problem, first.remedy->method} : first.restatements.front().scene);
        const Diagnosis after = diagnose(cured);
        for (const Finding& finding : after.findings)
            QVERIFY2(!finding.problem || finding.code != first.code, qPrintable(described(after)));
        VERIFY_AT_MOST(cured.current.error, 1e-11);
    }

    void theSameKinkIsAProblemForY0AndANoteForJ0() {
        for (const char* id : {"Y", "J"}) {
            const Diagnosis diagnosis = diagnose(study(builtIn(id, "kinked", "0", "1")));
            QCOMPARE(diagnosis.findings.size(), 1U);
            const Finding& kink = diagnosis.findings.front();
            QCOMPARE(kink.code, Finding::Code::Kink);
            QCOMPARE(kink.problem, id == std::string("Y"));
            QCOMPARE(kink.headline, "The contour turns 90° at t = iπ/2.");
        }
    }

    void eulerMaclaurinPredictsTheError() {
        for (const Scene& scene : {builtIn("Y", "kinked", "0", "1"), builtIn("Y", "kinked", "0", "5"),
                                   typed("exp(-abs(t - 0.3))"), typed("exp t", "u", "0, 1")}) {
            const Study result = study(scene);
            int compared = 0;
            for (const ErrorSample& predicted : diagnose(result).prediction) {
                if (predicted.invH < 16)
                    continue;
                VERIFY_AT_MOST(
                    std::abs(predicted.error / result.reference->errorOf(sumOf(scene, predicted.invH).value) -
                             1),
                    0.01);
                ++compared;
            }
            QVERIFY(compared > 20);
        }
    }

    void fitsTheKnownLaws() {
        const auto law = [](const Scene& scene) { return diagnose(study(scene)).convergence; };
        const auto expectExponential = [&](const Scene& scene, double alpha, double beta) {
            VERIFY_AT_MOST(std::abs(law(scene).alpha / alpha - 1), 0.1);
            VERIFY_AT_MOST(std::abs(law(scene).beta - beta), 0.06);
        };
        expectExponential(builtIn("gaussian"), pi * pi, 2);
        expectExponential(builtIn("K", "", "0", "1"), pi * pi, 1);
        expectExponential(typed("sech t"), pi * pi, 1);
        expectExponential(typed("exp(-t^2)/(t^2 + 0.01)"), 0.2 * pi, 1);
        for (const auto& [scene, order] :
             std::vector<std::pair<Scene, double>>{{builtIn("Y", "kinked", "0", "1"), 2},
                                                   {builtIn("I", "periodic", "0.3", "1"), 1.6},
                                                   {typed("1/sqrt t", "u", "0, 1"), 0.5},
                                                   {typed("abs(t)^3 exp(-t^2)"), 4},
                                                   {typed("t^5 exp(-t)", "u", "0, inf"), 6}}) {
            QCOMPARE(law(scene).kind, Convergence::Kind::Algebraic);
            VERIFY_AT_MOST(std::abs(law(scene).order / order - 1), 0.03);
        }
        QCOMPARE(law(builtIn("H1", "real")).kind, Convergence::Kind::None);
        QCOMPARE(law(builtIn("gamma", "", "", "0.5", "0.5")).kind, Convergence::Kind::None);
    }

    void healthyParametersRaiseNoAlarm() {
        std::vector<Scene> scenes;
        for (const PaperColumn& column : paperColumns()) {
            if (column.table != "Appendix C")
                scenes.push_back(column.scene);
        }
        Random random(11);
        const auto number = [&](double low, double high) {
            return formulaText(random.logUniform(low, high), 4);
        };
        for (int round = 0; round < 20; ++round) {
            scenes.push_back(builtIn("K", "", number(0.01, 8), number(0.02, 60)));
            for (const char* id : {"J", "Y", "H1"})
                scenes.push_back(builtIn(id, "", number(0.01, 2), number(0.7, 30)));
            for (const char* contour : {"tanh", "tanh-sinh", "tanh-cubic"})
                scenes.push_back(builtIn("I", contour, number(0.1, 8), number(0.02, 30)));
            scenes.push_back(builtIn("I-loop", "", number(0.5, 6), number(0.3, 20)));
            scenes.push_back(builtIn("gamma", "", "", number(0.1, 5)));
            for (const char* contour : {"exp", "exp-sinh"})
                scenes.push_back(builtIn("zeta", contour, "", number(1.5, 12)));
        }
        for (const Scene& scene : scenes) {
            const Diagnosis diagnosis = diagnose(study(fine(scene)));
            QVERIFY2(diagnosis.isHealthy() && diagnosis.convergence.kind == Convergence::Kind::Exponential,
                     qPrintable(asQString(scene.problem.integral + " " + scene.method.contour.text + " " +
                                          scene.problem.parameters.at("nu") + " " +
                                          scene.problem.parameters.at("z") + ": ") +
                                described(diagnosis)));
        }
    }

    void theAliasesAddUpToTheError() {
        std::vector<Scene> scenes = {builtIn("I", "periodic", "2", "9"), builtIn("J", "", "1+i", "2+i"),
                                     builtIn("gamma", "", "", "1+10i"), typed("exp(-t^2)/(t - 0.3 - 0.4i)"),
                                     typed("exp(t)/(t - 0.5)", "exp(i u)", "0, 2 pi")};
        for (const CatalogueEntry& entry : catalogue())
            scenes.push_back(sceneOf(entry.id));
        double worst = 0;
        for (const Scene& scene : scenes) {
            int compared = 0;
            for (int step = -5; step < 36; ++step) {
                const Study result = study(at(scene, formulaText(std::pow(1.09, step), 4)), {.draft = true});
                // Nearer the round-off, the measured error is itself uncertain by more than 1 %.
                if (result.current.error < std::max(1e-12, 30 * result.trace.errors.floor) ||
                    result.current.error > 1e-3)
                    continue;
                worst = std::max(worst,
                                 std::abs(std::abs(spectrumOf(result).aliasSum) / result.current.error - 1));
                QVERIFY2(worst < 0.01, (scene.problem.integral + scene.problem.integrand + " at " +
                                        result.scene.method().invH)
                                           .c_str());
                ++compared;
            }
            QVERIFY(compared >= 4);
        }
        qInfo() << "largest mismatch:" << worst;
    }

    void measuresTheStrip() {
        const Strip ofMap = diagnose(study(builtIn("I", "tanh", "2", "0.01", "1.5"))).strip;
        QVERIFY(ofMap.limit.value().ofMap);
        VERIFY_AT_MOST(std::abs(ofMap.limit->distance() - (pi / 2 - 1.5)), 1e-6);
        const Strip ofF = diagnose(study(typed("exp(-t^2)/(t^2 + 1)", "2 u"))).strip;
        QCOMPARE(ofF.limit.value().description("t").substr(0, 18), "a pole of f at t =");
        VERIFY_AT_MOST(std::abs(ofF.halfWidth().value() - 0.5), 1e-9);
        VERIFY_AT_MOST(std::abs(diagnose(study(builtIn("K"))).strip.hills.value() - pi / 2), 0.15);
    }
};

QTEST_GUILESS_MAIN(DiagnosisTest)
#include "diagnosis_test.moc"
