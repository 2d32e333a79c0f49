#include "ui/views/landscape_picture.h"

namespace trapeze::ui {

LandscapePicture pictureOf(const Program& f, const LandscapeFrame& frame, bool withHeights,
                           const Effort& effort) {
    LandscapePicture picture{
        QImage(static_cast<int>(frame.width), static_cast<int>(frame.height), QImage::Format_RGB32)};
    if (picture.image.isNull())
        return picture;
    const std::size_t count = frame.width * frame.height;
    picture.heights.resize(withHeights ? count : 0);
    const std::span<std::uint32_t> pixels(reinterpret_cast<std::uint32_t*>(picture.image.bits()), count);
    const std::span<float> heights = picture.heights;
    const auto shareOf = [&frame](std::size_t rows) {
        return static_cast<double>(rows) / static_cast<double>(frame.height);
    };
    // Progress can be told only between strips. Each is still tall enough to be shared among the cores.
    constexpr std::size_t rowsPerStrip = 96;
    const std::size_t rows = effort.progress ? rowsPerStrip : frame.height;
    for (std::size_t top = 0; top < frame.height; top += rows) {
        LandscapeFrame strip = frame;
        strip.height = std::min(rows, frame.height - top);
        strip.region.top -= frame.region.height() * shareOf(top);
        strip.region.bottom += frame.region.height() * shareOf(frame.height - top - strip.height);
        const std::size_t first = top * frame.width;
        const std::size_t size = strip.height * frame.width;
        paintLandscape(f, strip, pixels.subspan(first, size),
                       withHeights ? heights.subspan(first, size) : heights, effort.stop);
        effort.report(shareOf(top + strip.height));
    }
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
