#include "engine/inspect/replay/inspector.h"

#include "engine/inspect/replay/audit.h"

#include <algorithm>
#include <chrono>
#include <ranges>

namespace depletion {
namespace {

/// Steps between the checkpoints that walking leaves behind.
constexpr std::int64_t checkpointSpacing = 16;

class Recorder final : public Watcher {
public:
    explicit Recorder(RecordedStep& step) : step_(step), trials_(step.start->moves().trials()) {}

    bool wantsAll() const override { return true; }
    void see(Move move) override {
        trials_ += std::holds_alternative<TrialMove>(move) ? 1 : 0;
        step_.trials.push_back(trials_);
        step_.moves.push_back(std::move(move));
    }

private:
    RecordedStep& step_;
    std::int64_t trials_;
};

class Lookout final : public Watcher {
public:
    explicit Lookout(const Breakpoint& breakpoint) : breakpoint_(breakpoint) {}

    bool wantsAll() const override { return breakpoint_.kind == Breakpoint::Kind::collective; }
    void see(Move move) override { seen_ = seen_ || breakpoint_.stopsAt(move); }
    bool passed(const WorkUnit& unit) const {
        return seen_ || (breakpoint_.kind == Breakpoint::Kind::trial && unit.moves().trials() >= breakpoint_.value);
    }

private:
    Breakpoint breakpoint_;
    bool seen_ = false;
};

/// The first number from `low` to `high` that `fails`, which `high` does.
template <class Fails>
std::int64_t firstThat(std::int64_t low, std::int64_t high, Fails fails) {
    return *std::ranges::partition_point(std::views::iota(low, high), std::not_fn(fails));
}

} // namespace

Inspector::Inspector(Settings settings, std::shared_ptr<const WorkUnit> unit)
    : settings_(std::move(settings)), checkpoints_{{0, std::move(unit)}} {
    goTo({});
}

int Inspector::ordinal() const {
    int count = 0;
    for (const auto& [number, recorded] : recorded_) {
        for (std::size_t i = 0; i < (number == place_.step ? place_.move + 1 : recorded->moves.size()); ++i) {
            count = std::holds_alternative<TrialMove>(recorded->moves[i]) ? 0 : count + 1;
        }
    }
    return count;
}

BoxState Inspector::boxState() const {
    BoxState boxState(settings_, *step().start);
    boxState.make(std::span(step().moves).first(place_.move));
    return boxState;
}

std::vector<std::shared_ptr<const RecordedStep>> Inspector::history() const {
    const auto steps = std::views::values(recorded_);
    return {steps.begin(), steps.end()};
}

void Inspector::forward() {
    goTo(place_.move + 1 < step().moves.size() ? Place{place_.step, place_.move + 1} : Place{place_.step + 1, 0});
}

void Inspector::back() {
    if (place_.move > 0) {
        --place_.move;
    } else if (place_.step > 0) {
        goTo({place_.step - 1, std::numeric_limits<std::size_t>::max()});
    }
}

void Inspector::backTo(const Breakpoint& breakpoint) {
    const Place from = place_;
    while (place_ != Place{}) {
        back();
        if (breakpoint.stopsAt(move())) {
            return;
        }
    }
    goTo(from);
}

void Inspector::goTo(Place place) {
    const std::int64_t first =
        std::max<std::int64_t>(0, place.step - trialsKept / checkpoints_.at(0)->trialsPerStep() - 1);
    place_.step = place.step;
    for (std::int64_t number = first; number <= place.step; ++number) {
        record(number);
    }
    std::erase_if(recorded_, [&](const auto& entry) { return entry.first < first || entry.first > place.step; });
    place_.move = std::min(place.move, step().moves.size() - 1);
}

void Inspector::record(std::int64_t number) {
    if (!recorded_.contains(number)) {
        RecordedStep step{number, unitAt(number), {}};
        Recorder recorder(step);
        std::unique_ptr<WorkUnit> unit = step.start->clone();
        unit->advanceWatched(settings_, recorder, [] { return true; });
        step.end = std::move(unit);
        if (number % checkpointSpacing == 0) {
            remember(number, step.start);
        }
        recorded_[number] = std::make_shared<const RecordedStep>(std::move(step));
    }
}

Inspector::Unit Inspector::unitAt(std::int64_t number) {
    if (const auto before = recorded_.find(number - 1); before != recorded_.end()) {
        return before->second->end;
    }
    auto [at, unit] = std::pair<std::int64_t, Unit>(*std::prev(checkpoints_.upper_bound(number)));
    // It halts a little before, so that a walk backward need not replay all of this for each step.
    for (const std::int64_t halt : {number - checkpointSpacing, number}) {
        if (at < halt) {
            Lookout blind({Breakpoint::Kind::auditFails});
            std::unique_ptr<WorkUnit> advanced = unit->clone();
            advanced->advanceWatched(settings_, blind, [&step = at, halt] { return ++step == halt; });
            unit = std::move(advanced);
            if (halt < number) {
                remember(halt, unit);
            }
        }
    }
    return unit;
}

/// The very first always stays, so every move can be reached.
void Inspector::remember(std::int64_t number, Unit unit) {
    checkpoints_.emplace(number, std::move(unit));
    if (checkpoints_.size() > mostCheckpoints) {
        const auto last = std::prev(checkpoints_.end());
        checkpoints_.erase(last->first > std::max(number, place_.step) ? last : std::next(checkpoints_.begin()));
    }
}

bool Inspector::seek(const Breakpoint& breakpoint, const std::function<bool()>& interrupted) {
    using Clock = std::chrono::steady_clock;
    const bool auditing = breakpoint.kind == Breakpoint::Kind::auditFails;
    if (stopInStep(breakpoint, place_.move + (auditing ? 0 : 1))) {
        return true;
    }
    // As in a run, a slice is long enough that copying the unit and building its grid cost little.
    const std::chrono::duration<double> slice(0.02 + 1e-6 * settings_.expectedSpheres());
    Lookout lookout(breakpoint);
    Unit unit = step().end;
    for (std::int64_t next = place_.step + 1;;) {
        const std::int64_t first = next;
        remember(first, unit);
        std::unique_ptr<WorkUnit> advanced = unit->clone();
        advanced->advanceWatched(settings_, lookout, [&, end = Clock::now() + slice] {
            ++next;
            return lookout.passed(*advanced) || Clock::now() > end;
        });
        unit = std::move(advanced);
        if (auditing ? !audit(settings_, BoxState(settings_, *unit)).passed() : lookout.passed(*unit)) {
            goTo({auditing ? firstFaultyStep(first, next - 1) : next - 1, 0});
            return stopInStep(breakpoint, 0);
        }
        if (interrupted()) {
            goTo({next - 1, std::numeric_limits<std::size_t>::max()});
            return false;
        }
    }
}

bool Inspector::stopInStep(const Breakpoint& breakpoint, std::size_t first) {
    if (breakpoint.kind == Breakpoint::Kind::auditFails) {
        return stopAtFault(first);
    }
    for (std::size_t i = first; i < step().moves.size(); ++i) {
        if (breakpoint.kind == Breakpoint::Kind::trial ? step().trials[i] >= breakpoint.value
                                                       : breakpoint.stopsAt(step().moves[i])) {
            place_.move = i;
            return true;
        }
    }
    return false;
}

bool Inspector::stopAtFault(std::size_t first) {
    const auto failsAfter = [this](std::int64_t moves) {
        BoxState boxState(settings_, *step().start);
        boxState.make(std::span(step().moves).first(moves));
        return !audit(settings_, boxState).passed();
    };
    const auto from = static_cast<std::int64_t>(first);
    const std::int64_t all = std::ssize(step().moves);
    if (failsAfter(from)) {
        place_.move = first;
        return true;
    }
    if (!failsAfter(all) && audit(settings_, BoxState(settings_, *step().end)).passed()) {
        return false;
    }
    const std::int64_t made = firstThat(from, all, failsAfter);
    goTo(made < all ? Place{place_.step, static_cast<std::size_t>(made)} : Place{place_.step + 1, 0});
    return true;
}

std::int64_t Inspector::firstFaultyStep(std::int64_t first, std::int64_t last) {
    return firstThat(first, last, [this](std::int64_t number) {
        return !audit(settings_, BoxState(settings_, *unitAt(number + 1))).passed();
    });
}

} // namespace depletion
