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
};

} // namespace depletion
