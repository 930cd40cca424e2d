#include "engine/inspect/files/test_case.h"

#include "engine/base/numbers.h"
#include "engine/inspect/files/sphere_export.h"

#include <fmt/format.h>

#include <algorithm>

namespace depletion {
namespace {

std::string coordinatesOf(const Position& position) {
    return fmt::format("{:.10f} {:.10f} {:.10f}", position[0], position[1], position[2]);
}

Configuration afterTrial(Configuration box, const Proposal& trial, std::int64_t freeId) {
    if (trial.removed && trial.added) {
        box.spheres[*trial.removed].centre = *trial.added;
    } else if (trial.removed) {
        box.spheres.erase(box.spheres.begin() + static_cast<std::ptrdiff_t>(*trial.removed));
    } else if (trial.added) {
        box.spheres.push_back({freeId, *trial.added, box.smallestDiameter()});
    }
    return box;
}

/// What a move asks of the user's program, and what comes of it.
class Exercise {
public:
    explicit Exercise(const TestCase& move) : move_(move), before_(move.analysis.configuration), after_(before_) {
        const Analysis& analysis = move.analysis;
        // Under method V the trials only serve to sample its imagined move.
        if (analysis.cluster) {
            pose(*analysis.cluster);
        } else if (analysis.reflection) {
            pose(*analysis.reflection);
        } else if (analysis.chain) {
            pose(*analysis.chain);
        } else if (analysis.proposal) {
            pose(*analysis.proposal);
        }
        if (analysis.probe) {
            pose(*analysis.probe);
        }
        if (before_.ideal) {
            options_.emplace_back("depletant", "ideal");
        }
    }

    FileSet files() const {
        FileSet files{{"before.xyz", extendedXyz(before_)},
                      {"question.txt", question()},
                      {"ids.txt", fmt::format("# {}\n", listed_)},
                      {"check.sh", script()}};
        for (const std::size_t sphere : spheres_) {
            files["ids.txt"] += fmt::format("{}\n", before_.spheres[sphere].id);
        }
        if (moves_) {
            files["after.xyz"] = extendedXyz(after_);
        }
        return files;
    }

private:
    std::string idOf(std::size_t sphere) const {
        return before_.spheres[sphere].wall ? "the wall" : std::to_string(before_.spheres[sphere].id);
    }
    void place(std::size_t sphere, const Position& to) {
        spheres_.push_back(sphere);
        after_.spheres[sphere].centre = before_.space.wrapped(to);
        moves_ = true;
    }

    void pose(const Cluster& cluster) {
        options_ = {{"start", idOf(cluster.members.front().sphere)}, {"pivot", coordinatesOf(cluster.pivot)}};
        task_ = "Reflect the start in the pivot, and then all that the moved spheres land on. Write your-after.xyz.";
        check_ = "before.xyz --after your-after.xyz";
        for (const Cluster::Member& member : cluster.members) {
            place(member.sphere, cluster.givenUp ? before_.spheres[member.sphere].centre : member.to);
        }
        listed_ = cluster.givenUp ? "The spheres that join. The last lands on the wall, so none moves"
                                  : "The spheres that join, in their order";
    }

    void pose(const Reflection& reflection) {
        options_ = {{"start", idOf(reflection.moved.front().first)},
                    {"mirror", fmt::format("{:.10f}", reflection.plane)}};
        task_ = "Reflect the start in the plane at this x, and with it the small spheres that it lands on. Write "
                "your-after.xyz.";
        check_ = "before.xyz --after your-after.xyz";
        for (const auto& [sphere, to] : reflection.moved) {
            place(sphere, to);
        }
        listed_ =
            "The spheres that are reflected. They make " + counted(reflection.secondary.size(), "secondary overlap");
        for (const Overlap& pair : reflection.secondary) {
            listed_ += fmt::format("\n# {} lands on {}", idOf(pair.first), idOf(pair.second));
        }
    }

    void pose(const Chain& chain) {
        const Chain::Flight& first = chain.flights.front();
        double length = 0;
        for (const Chain::Flight& flight : chain.flights) {
            place(flight.sphere, flight.from + flight.step);
            length += flight.step.length();
        }
        facts_ = fmt::format("start {}\nfirst-flight {}\nlength {:.10f}\n", idOf(first.sphere),
                             coordinatesOf(first.step), length);
        if (chain.ballRadius > 0) {
            facts_ += fmt::format("ball {} {:.10f}\n", coordinatesOf(chain.ballCentre), chain.ballRadius);
        }
        for (std::size_t i = 1; i < chain.flights.size(); ++i) {
            if (chain.flights[i - 1].end == ChainMove::End::handOver) {
                facts_ += fmt::format("hand-over {}\n", coordinatesOf(chain.flights[i].heading));
            }
        }
        task_ = "Run the event chain, with the next heading at each hand-over. Write your-after.xyz, which is checked "
                "for overlaps.";
        listed_ = "The sphere that makes each flight";
    }

    void pose(const Proposal& trial) {
        facts_ += trial.removed ? fmt::format("remove {}\n", idOf(*trial.removed)) : "";
        facts_ += trial.added ? fmt::format("add {}\n", coordinatesOf(*trial.added)) : "";
        facts_ += move_.accepted ? "accepted yes\n" : "accepted no\n";
        if (move_.accepted) {
            after_ = afterTrial(before_, trial, move_.analysis.freeId());
        }
        moves_ = true;
        task_ = "Make this trial if it was accepted. Write your-after.xyz, which is checked for overlaps.";
        spheres_ = trial.blockers;
        listed_ = "The spheres that are in its way";
    }

    void pose(const ProbeCount& probe) {
        options_ = {{"probe", probe.kind == Probe::shell ? "shell" : "sphere"},
                    {"probe-at", coordinatesOf(probe.centre)},
                    {"probe-diameter", fmt::to_string(probe.diameter)}};
        task_ = "List the ids of the small spheres in before.xyz that overlap the probe, in your-ids.txt. Touching is "
                "no overlap.";
        check_ = "before.xyz --expect your-ids.txt";
        spheres_ = probe.spheres;
        listed_ = fmt::format("The spheres in before.xyz that overlap the probe: N_o = {}", probe.spheres.size());
    }

    std::string question() const {
        std::string text = fmt::format("# {}\n# {}\nbox {}\n", move_.title, task_, coordinatesOf(before_.space.sides));
        if (before_.hasWall()) {
            text += fmt::format("wall {:.10f} 0\n", -before_.spheres.front().diameter);
        }
        for (const auto& [key, value] : options_) {
            text += fmt::format("{} {}\n", key, value);
        }
        return text + facts_;
    }

    std::string script() const {
        std::string command = "depletion inspect " + check_ + " --strict";
        for (auto [key, value] : options_) {
            std::ranges::replace(value, ' ', ',');
            command += fmt::format(" --{}={}", key, value);
        }
        return fmt::format("#!/bin/sh\n# {}\ncd \"$(dirname \"$0\")\" || exit\n{} \"$@\"\n", task_, command);
    }

    const TestCase& move_;
    const Configuration& before_;
    Configuration after_;
    bool moves_ = false;
    /// Those of `depletion inspect`, and further lines of the question.
    std::vector<std::pair<std::string, std::string>> options_;
    std::string facts_;
    std::string task_;
    std::string check_ = "your-after.xyz";
    std::vector<std::size_t> spheres_;
    std::string listed_;
};

} // namespace

FileSet filesOf(const TestCase& move) {
    return Exercise(move).files();
}

} // namespace depletion
