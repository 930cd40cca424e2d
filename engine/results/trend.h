#pragma once

#include "engine/model/system.h"
#include "engine/results/chart.h"

namespace depletion {

/// W of several runs against the setting in which they differ.
struct Trend {
    /// A state and a separation at which theories are to be drawn.
    struct Sample {
        double x = 0;
        System system;
        double r = 1;
    };

    /// Its series are in ascending order of x.
    Chart chart{};
    /// That of the x axis, with no unit.
    std::string symbol{};
    /// What all the runs share.
    std::string state{};
    Chart::Interval xRange{};
    /// For each series: the run of each point, and samples that span the axis. Of those there may be none.
    std::vector<std::vector<std::size_t>> runs{};
    std::vector<std::vector<Sample>> samples{};
};

} // namespace depletion
