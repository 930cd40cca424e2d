#pragma once

#include <optional>
#include <string_view>
#include <vector>

namespace depletion {

/// What a user sets of a potential. Those that its form does not use stay as they are here.
struct Parameters {
    struct Row {
        double gap = 0;    ///< s, σs
        double energy = 0; ///< u, kT

        bool operator==(const Row&) const = default;
    };

    double energy = 0; ///< ε, kT
    double range = 0;  ///< λ, σs
    std::vector<Row> rows{};

    bool operator==(const Parameters&) const = default;
};

/// A kind of potential u(s), where s is the gap between two surfaces. Each is one file in forms/.
struct Form {
    /// Of a parameter. One that is used and has no default must be given.
    struct Use {
        bool used = false;
        std::optional<double> fallback{};
        double lowest = -1e9; ///< it must be above this
        double highest = 1e9;
    };

    std::string_view name;  ///< as in files
    std::string_view label; ///< as in the window
    std::string_view help;  ///< one line
    Use energy{};
    Use range{};
    bool hasRows = false;

    /// u is infinite below this gap, and 0 from the reach on.
    double (*core)(const Parameters&) = [](const Parameters&) { return 0.0; };
    double (*reach)(const Parameters&) = [](const Parameters&) { return 0.0; };
    /// Between the two. `contact` is the distance of the centres at s = 0, and infinite at a wall.
    double (*at)(const Parameters&, double gap, double contact) = nullptr;
};

} // namespace depletion
