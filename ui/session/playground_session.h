#pragma once

#include "engine/playground/playground.h"
#include "ui/session/background.h"

#include <QObject>

#include <atomic>

namespace depletion {

/// A playground as the window sees it. Every call returns at once, and views come back some twenty times a second.
class PlaygroundSession : public QObject {
    Q_OBJECT

public:
    PlaygroundSession();

    /// Starts afresh, from an empty box.
    void reset(const PlaygroundControls& controls, std::int64_t seed);
    void setControls(const PlaygroundControls& controls);
    void setRunning(bool running);
    /// Otherwise a released B moves slowly enough to be followed.
    void setFastForward(bool fast) { fast_ = fast; }

    const PlaygroundControls& controls() const { return controls_; }
    std::int64_t seed() const { return seed_; }
    /// Null at first. It may be of controls that have changed since.
    const std::shared_ptr<const PlaygroundView>& view() const { return view_; }

signals:
    void viewReady();
    void failed(const QString& message);

private:
    void postFrame();
    /// On the worker's thread.
    void sample(bool paced);

    PlaygroundControls controls_;
    std::int64_t seed_;
    bool fresh_ = true;
    bool running_ = false;
    bool fast_ = false;
    bool working_ = false;
    std::shared_ptr<const PlaygroundView> view_;

    /// The controls have changed, and the user is waiting to see it.
    std::atomic<bool> outdated_ = false;
    std::optional<Playground> playground_; ///< the worker's alone
    Background worker_{*this};
};

} // namespace depletion
