#pragma once

#include <algorithm>
#include <limits>

namespace depletion {

/// Tells when a quantity that approaches equilibrium, such as the number of spheres in a box, has stopped rising or
/// falling. It compares the means of successive windows. They lengthen with the run, so a slow creep is seen on its own
/// time scale.
class DriftTest {
public:
    /// `value` held for `duration`, in units of the shortest window.
    void add(double value, double duration) {
        sum_ += value * duration;
        window_ += duration;
        if (window_ < std::max(1.0, elapsed_ / 3)) {
            return;
        }
        const double mean = sum_ / window_;
        windowsWithoutRise_ += mean <= previousMean_ ? 1 : 0;
        windowsWithoutFall_ += elapsed_ > 0 && mean >= previousMean_ ? 1 : 0;
        previousMean_ = mean;
        elapsed_ += window_;
        sum_ = 0;
        window_ = 0;
    }

    /// Twice, since once may be a fluctuation on top of a drift.
    bool passed() const { return windowsWithoutRise_ >= 2 && windowsWithoutFall_ >= 2; }
    /// Whether the last value completed a window.
    bool betweenWindows() const { return window_ == 0; }

    template <class Archive>
    void write(Archive& archive) const {
        archive(elapsed_, window_, sum_, previousMean_, windowsWithoutRise_, windowsWithoutFall_);
    }

    template <class Archive>
    void read(Archive& archive, int format) {
        archive(elapsed_, window_, sum_, previousMean_, windowsWithoutRise_);
        windowsWithoutFall_ = 2;
        if (format >= 3) {
            archive(windowsWithoutFall_);
        }
    }

private:
    double elapsed_ = 0;
    double window_ = 0;
    double sum_ = 0;
    double previousMean_ = std::numeric_limits<double>::lowest();
    int windowsWithoutRise_ = 0;
    int windowsWithoutFall_ = 0;
};

} // namespace depletion
