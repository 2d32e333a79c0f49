#include "core/shaping/improve.h"
#include "app/commands.h"
#include "core/files/scene_file.h"
#include "core/formula/letters.h"
#include "ui/document/files.h"

#include <iostream>

namespace trapeze::app {

int runImprove(const SceneFlags& flags, const std::string& out) {
    Scene scene = flags.scene();
    const Improvement result = improve(readScene(scene));
    scene.method = result.method;
    scene.view.againstPoints = scene.view.againstPoints || result.found;
    ui::writeAtomically(QString::fromStdString(out), QByteArray::fromStdString(sceneText(scene)));
    std::cout << result.summary << '\n';
    if (result.found)
        std::cout << symbolOf(scene.problem.variable) << " = " << result.method.contour.text << " for u in ["
                  << result.method.contour.range << "], at 1/h = " << result.method.invH << '\n';
    return 0;
}

} // namespace trapeze::app
