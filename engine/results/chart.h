#pragma once

// What a method publishes to be plotted. Plots read these, and need not know the method.

#include <optional>
#include <string>
#include <vector>

namespace depletion {

inline constexpr const char* overlapCountLabel = "N_o";

struct Series {
    std::string label{};
    /// The separation that it belongs to, in σb or `farApart`, so that every view gives it the same colour.
    std::optional<double> r{};
    std::vector<double> x{};
    std::vector<double> y{};
    /// If there are any, the points are estimates, and one without an error has not converged.
    std::vector<std::optional<double>> errors{};
};

/// In titles and labels an underscore makes the next letter a subscript: "ln p(N_o)".
struct Chart {
    struct Guide {
        std::string label;
        double y = 0;
    };
    struct Interval {
        double from = 0;
        double to = 0;

        bool operator==(const Interval&) const = default;
    };

    /// The distance between two curves, where that is the result.
    struct Gap {
        std::string label;
        double x = 0;
        Interval y;

        bool operator==(const Gap&) const = default;
    };
    /// A second quantity that goes with 0, 1, 2, … on an axis, as λ does with the stage.
    struct Companion {
        std::string label{};
        std::vector<double> values{};

        bool operator==(const Companion&) const = default;
    };

    std::string title{};
    std::string xLabel{};
    std::string yLabel{};
    std::vector<Series> series{};
    /// Horizontal lines that explain the data, such as the two ends of a round trip.
    std::vector<Guide> guides{};
    /// A stretch of the x axis that deserves an inset.
    std::optional<Interval> closeUp{};
    /// One jagged line, which has nothing to be compared with.
    bool isTimeSeries = false;
    /// Of a time series: the run's mean cost, in CPU seconds.
    std::optional<double> secondsPerSweep{};
    std::optional<Gap> gap{};
    Companion xCompanion{};
    Companion yCompanion{};
    /// If x counts these, and is no quantity.
    std::vector<std::string> xNames{};
};

/// The title and each line of the `header` after "#", and then a row for each point, with every digit.
std::string csvOf(const Chart& chart, const std::string& header);
/// "unfolded-distribution"
std::string fileStemOf(const std::string& title);

} // namespace depletion
