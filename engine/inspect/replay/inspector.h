#pragma once

#include "engine/inspect/replay/box_state.h"
#include "engine/inspect/replay/breakpoint.h"

#include <map>

namespace depletion {

/// One step of a work unit, move by move.
struct RecordedStep {
    std::int64_t number = 0; ///< from where the inspection began
    std::shared_ptr<const WorkUnit> start;
    std::shared_ptr<const WorkUnit> end;
    std::vector<Move> moves{};
    /// For each move, the unit's trials up to and including it. Only the sampler's count.
    std::vector<std::int64_t> trials{};
};

/// Walks through the moves of a copy of a work unit, forward and back. They come from the unit's own code and random
/// stream, so they are the ones that the run makes when it goes on.
///
/// It keeps the moves of the last few steps, and a few earlier copies of the unit from which it replays the others.
class Inspector {
public:
    struct Place {
        std::int64_t step = 0;
        std::size_t move = 0;

        auto operator<=>(const Place&) const = default;
    };

    /// The history holds at least this many trials before the current one, once that many have been made.
    static constexpr std::int64_t trialsKept = 10'000;
    static constexpr std::size_t mostCheckpoints = 8;

    /// It stands at the unit's next move.
    Inspector(Settings settings, std::shared_ptr<const WorkUnit> unit);

    const Settings& settings() const { return settings_; }
    Place place() const { return place_; }
    const RecordedStep& step() const { return *recorded_.at(place_.step); }
    const Move& move() const { return step().moves[place_.move]; }
    std::int64_t trial() const { return step().trials[place_.move]; }
    /// From 1, among the moves that follow one trial and are none themselves.
    int ordinal() const;
    /// The box as the current move finds it.
    BoxState boxState() const;
    /// Up to the current step, oldest first.
    std::vector<std::shared_ptr<const RecordedStep>> history() const;
    /// The copies of the unit that it holds.
    std::size_t copies() const { return recorded_.size() + 1 + checkpoints_.size(); }

    void forward();
    /// At the first move it stays there.
    void back();
    /// To the last move before at which the breakpoint stops. If there is none it stays.
    void backTo(const Breakpoint& breakpoint);
    void goTo(Place place);
    /// Runs on to the next move at which the breakpoint stops; for `auditFails`, to the first that finds the box at
    /// fault. Returns false if it was `interrupted` before that, and then goes on from there the next time.
    bool seek(const Breakpoint& breakpoint, const std::function<bool()>& interrupted);

private:
    using Unit = std::shared_ptr<const WorkUnit>;

    /// From this move of the current step on.
    bool stopInStep(const Breakpoint& breakpoint, std::size_t first);
    bool stopAtFault(std::size_t first);
    /// The first of these steps after which the audit fails, as it does after the last.
    std::int64_t firstFaultyStep(std::int64_t first, std::int64_t last);
    void record(std::int64_t number);
    /// At the start of this step.
    Unit unitAt(std::int64_t number);
    void remember(std::int64_t number, Unit unit);

    Settings settings_;
    Place place_;
    std::map<std::int64_t, std::shared_ptr<const RecordedStep>> recorded_;
    std::map<std::int64_t, Unit> checkpoints_;
};

} // namespace depletion
