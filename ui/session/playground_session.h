#pragma once

#include "engine/playground/playground.h"
#include "ui/session/background.h"

#include <QElapsedTimer>
#include <QObject>

#include <atomic>

namespace depletion {

/// A playground as the window sees it. Every call returns at once, and views come back over thirty times a second.
class PlaygroundSession : public QObject {
    Q_OBJECT

public:
    PlaygroundSession();

    /// Starts afresh, from an empty box.
    void reset(const PlaygroundControls& controls, std::int64_t seed);
    void setControls(const PlaygroundControls& controls);
    void setRunning(bool running);
    /// Of what is shown, against the usual pace. At 0 it is paused.
    void setSpeed(double speed) { speed_ = speed; }
    /// Otherwise a free B moves slowly enough to be followed.
    void setFastForward(bool fast) { fast_ = fast; }
    /// Lets the spheres fly for so long and then wait for the next call, so that a movie keeps its pace however slowly
    /// it is recorded. Returns false, and does nothing, until the view has caught up with the last call.
    bool advanceForMovie(double seconds);

    const PlaygroundControls& controls() const { return controls_; }
    std::int64_t seed() const { return seed_; }
    /// Null at first. It may be of controls that have changed since.
    const std::shared_ptr<const PlaygroundView>& view() const { return view_; }

signals:
    void viewReady();
    void failed(const QString& message);

private:
    void postFrame();
    bool isFilmed() const;
    /// On the worker's thread: what is shown goes on by these `seconds`, and the rest of a frame goes into measuring.
    void advance(const PlaygroundControls& controls, double seconds, bool fast);

    PlaygroundControls controls_;
    std::int64_t seed_;
    bool fresh_ = true;
    bool running_ = false;
    bool fast_ = false;
    bool working_ = false;
    double speed_ = 1;
    QElapsedTimer sinceFrame_;
    QElapsedTimer sinceFilmed_;
    double owed_ = 0; ///< to a movie, in seconds
    std::shared_ptr<const PlaygroundView> view_;

    /// The controls have changed, and the user is waiting to see it.
    std::atomic<bool> outdated_ = false;
    std::optional<Playground> playground_; ///< the worker's alone
    Background worker_{*this};
};

} // namespace depletion
