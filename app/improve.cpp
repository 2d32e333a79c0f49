#include "core/shaping/improve.h"
#include "app/commands.h"
#include "core/scene/scene_file.h"
#include "ui/document/files.h"

#include <iostream>

namespace trapeze::app {

int runImprove(const SceneFlags& flags, const std::string& out) {
    const Improvement result = improve(flags.scene());
    ui::writeAtomically(QString::fromStdString(out), QByteArray::fromStdString(sceneText(result.scene)));
    std::cout << result.summary << '\n';
    if (result.found)
        std::cout << "t = " << result.scene.contour.text << " for u in [" << result.scene.contour.range
                  << "], at 1/h = " << result.scene.invH << '\n';
    return 0;
}

} // namespace trapeze::app
