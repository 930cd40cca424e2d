#include "ui/session/inspection.h"

#include "engine/inspect/replay/move_analysis.h"

namespace depletion {

Inspection::Inspection(Settings settings, std::shared_ptr<const WorkUnit> unit)
    : settings_(std::move(settings)), unit_(std::move(unit)), events_(eventsOf(unit_->layout(settings_))) {}

Inspection::~Inspection() {
    closing_ = true;
}

void Inspection::begin() {
    if (!begun_) {
        forward();
    }
}

void Inspection::forward() {
    if (events_ && !everyTrial_) {
        seek(*events_);
    } else {
        begun_ ? postMove(&Inspector::forward) : halt();
    }
}

void Inspection::back() {
    postMove([events = everyTrial_ ? std::nullopt : events_](Inspector& inspector) {
        events ? inspector.backTo(*events) : inspector.back();
    });
}

bool Inspection::canGoBack() const {
    return inspected_ &&
           inspected_->place > (events_ && !everyTrial_ ? firstEvent_.value_or(inspected_->place) : Inspector::Place{});
}

void Inspection::setEveryTrial(bool every) {
    everyTrial_ = every;
    emit changed();
}

void Inspection::goTo(Inspector::Place place) {
    postMove([place](Inspector& inspector) { inspector.goTo(place); });
}

void Inspection::seek(const Breakpoint& breakpoint) {
    seeking_ = true;
    post(
        [this, breakpoint, first = !begun_](Inspector& inspector) {
            return first && breakpoint.stopsAt(inspector.move()) ? std::nullopt : approach(breakpoint);
        },
        breakpoint.kind == Breakpoint::Kind::auditFails);
}

void Inspection::seekNextSweep() {
    seeking_ = true;
    post([this](Inspector& inspector) {
        return approach({Breakpoint::Kind::trial, inspector.trial() + settings_.trialsPerSweep()});
    });
}

std::optional<Breakpoint> Inspection::approach(const Breakpoint& breakpoint) {
    using Clock = std::chrono::steady_clock;
    const auto end = Clock::now() + std::chrono::milliseconds(400);
    const bool arrived = inspector_->seek(breakpoint, [&] { return closing_ || pending_ > 1 || Clock::now() > end; });
    return arrived ? std::nullopt : std::optional(breakpoint);
}

void Inspection::halt() {
    postMove([](Inspector& /*inspector*/) {});
}

void Inspection::audit() {
    seeking_ = false;
    post([](Inspector& /*inspector*/) { return std::nullopt; }, true);
}

void Inspection::setAuditing(bool auditing) {
    auditing_ = auditing;
    if (begun_) {
        halt();
    }
}

void Inspection::postMove(const std::function<void(Inspector&)>& move) {
    seeking_ = false;
    post([move](Inspector& inspector) {
        move(inspector);
        return std::nullopt;
    });
}

void Inspection::post(Command command, bool audit) {
    begun_ = true;
    ++pending_;
    worker_.post(
        [this, command = std::move(command), audit = audit || auditing_]() -> Background::Reply {
            if (closing_) {
                return [] {};
            }
            if (!inspector_) {
                inspector_.emplace(settings_, unit_);
            }
            const std::optional<Breakpoint> ahead = command(*inspector_);
            return [this, ahead, seen = look(audit)] {
                inspected_ = seen;
                if (events_ && events_->stopsAt(seen->move())) {
                    firstEvent_ = std::min(firstEvent_.value_or(seen->place), seen->place);
                }
                if (--pending_ == 0 && seeking_ && ahead) {
                    seek(*ahead);
                }
                seeking_ = seeking_ && busy();
                emit changed();
            };
        },
        [this](const std::string& message) {
            --pending_;
            seeking_ = false;
            emit failed(tr("The inspector has stopped. %1").arg(QString::fromStdString(message)));
        });
    emit changed();
}

std::shared_ptr<const InspectedMove> Inspection::look(bool audited) const {
    const Inspector& at = *inspector_;
    const BoxState boxState = at.boxState();
    Analysis analysis = analyseMove(settings_, boxState, at.move());
    InspectedMove inspected{at.place(), at.trial(),           at.history(), std::make_shared<const BoxState>(boxState),
                            {},         explain(at, analysis)};
    if (audited) {
        analysis.faults = inspected.audit.emplace(depletion::audit(settings_, boxState)).faults;
    }
    inspected.analysis = std::make_shared<const Analysis>(std::move(analysis));
    return std::make_shared<const InspectedMove>(std::move(inspected));
}

} // namespace depletion
