#include "ui/views/landscape_picture.h"

namespace trapeze::ui {

LandscapePicture pictureOf(const Program& f, const LandscapeFrame& frame, bool withHeights,
                           const StopToken& stop) {
    LandscapePicture picture{
        QImage(static_cast<int>(frame.width), static_cast<int>(frame.height), QImage::Format_RGB32)};
    if (picture.image.isNull())
        return picture;
    const std::size_t count = frame.width * frame.height;
    picture.heights.resize(withHeights ? count : 0);
    paintLandscape(f, frame, {reinterpret_cast<std::uint32_t*>(picture.image.bits()), count}, picture.heights,
                   stop);
    return picture;
}

LandscapeFrame coarsened(LandscapeFrame frame, const Program& f, double mostWork) {
    constexpr std::size_t colouring = 6; // instructions' worth for each pixel
    const double work =
        static_cast<double>(frame.width * frame.height) * static_cast<double>(f.cost() + colouring);
    if (work > mostWork) {
        const double share = std::sqrt(mostWork / work);
        frame.width = static_cast<std::size_t>(share * static_cast<double>(frame.width)) + 1;
        frame.height = static_cast<std::size_t>(share * static_cast<double>(frame.height)) + 1;
    }
    return frame;
}

} // namespace trapeze::ui
