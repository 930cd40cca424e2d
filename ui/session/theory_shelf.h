#pragma once

#include "engine/theory/theories.h"
#include "ui/session/background.h"

#include <QObject>

#include <list>

namespace depletion {

/// Which theories the user wants to see, and their curves, which it works out off the window's thread.
class TheoryShelf : public QObject {
    Q_OBJECT

public:
    TheoryShelf();

    /// Null at first. `changed` tells when to ask again.
    std::shared_ptr<const Theories> at(const System& system);
    bool busy() const { return solving_; }

    /// In the order of the table.
    const std::vector<Theory>& shown() const { return shown_; }
    bool shows(Theory theory) const;
    void setShown(std::vector<Theory> theories);
    void setShown(Theory theory, bool shown);
    void showDefaults();

signals:
    void changed();

private:
    struct Entry {
        System system;
        std::shared_ptr<const Theories> theories{};
        bool tried = false;
    };

    /// Each measurement of a reservoir has its own.
    std::list<Entry>::iterator find(const System& system);
    void solveNext();

    std::vector<Theory> shown_;
    /// The one that was asked for last comes first, and is solved first.
    std::list<Entry> entries_;
    bool solving_ = false;
    Background solver_{*this};
};

} // namespace depletion
