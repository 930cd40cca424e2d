#include "engine/formats/file_frame.h"

namespace depletion {

void FileFrame::scaleTo(const Position& box) {
    if (scaled == std::array<bool, 3>{}) {
        return;
    }
    double largest = 0;
    for (Position& centre : centres) {
        for (std::size_t axis = 0; axis < 3; ++axis) {
            if (scaled[axis]) {
                largest = std::max(largest, std::abs(centre[axis]));
                centre[axis] = low.value_or(Position{})[axis] + centre[axis] * box[axis];
            }
        }
    }
    // One that has strayed many boxes away does not speak for the others.
    const double step = rounding.stepAt(std::min(largest, 9.0)) * std::ranges::max(box);
    if (scaled == std::array{true, true, !planar}) {
        rounding = {};
    }
    rounding.atLeast(step);
    scaled = {};
}

} // namespace depletion
