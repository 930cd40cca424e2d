#include "ui/session/theory_shelf.h"

#include <algorithm>

namespace depletion {
namespace {

/// More than the longest series has states.
constexpr std::size_t mostKept = 128;

} // namespace

TheoryShelf::TheoryShelf() {
    showDefaults();
}

std::shared_ptr<const Theories> TheoryShelf::at(const System& system) {
    const auto found = find(system);
    if (found == entries_.end()) {
        entries_.push_front({system});
        entries_.resize(std::min(entries_.size(), mostKept));
    } else {
        entries_.splice(entries_.begin(), entries_, found);
    }
    solveNext();
    return entries_.front().theories;
}

std::list<TheoryShelf::Entry>::iterator TheoryShelf::find(const System& system) {
    return std::ranges::find_if(entries_, [&system](const Entry& entry) {
        return entry.system == system && entry.system.solvent.measured == system.solvent.measured;
    });
}

void TheoryShelf::solveNext() {
    const auto next = std::ranges::find(entries_, false, &Entry::tried);
    if (solving_ || next == entries_.end()) {
        return;
    }
    solving_ = next->tried = true;
    const auto finish = [this, system = next->system](const std::shared_ptr<const Theories>& theories) {
        if (const auto entry = find(system); entry != entries_.end()) {
            entry->theories = theories;
        }
        solving_ = false;
        solveNext();
        emit changed();
    };
    solver_.post(
        [finish, system = next->system]() -> Background::Reply {
            return [finish, theories = std::make_shared<const Theories>(system)] { finish(theories); };
        },
        [finish](const std::string& message) {
            qWarning("%s", message.c_str());
            finish(nullptr);
        });
}

bool TheoryShelf::shows(Theory theory) const {
    return std::ranges::binary_search(shown_, theory);
}

void TheoryShelf::setShown(std::vector<Theory> theories) {
    std::ranges::sort(theories);
    theories.erase(std::ranges::unique(theories).begin(), theories.end());
    if (std::exchange(shown_, theories) != theories) {
        emit changed();
    }
}

void TheoryShelf::setShown(Theory theory, bool shown) {
    std::vector<Theory> theories = shown_;
    std::erase(theories, theory);
    theories.insert(theories.end(), shown ? 1 : 0, theory);
    setShown(std::move(theories));
}

void TheoryShelf::showDefaults() {
    std::vector<Theory> theories;
    for (const TheorySpec& spec : theoryTable()) {
        theories.insert(theories.end(), spec.shownByDefault ? 1 : 0, spec.theory);
    }
    setShown(std::move(theories));
}

} // namespace depletion
