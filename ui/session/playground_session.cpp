#include "ui/session/playground_session.h"

#include "engine/settings/automatic.h"

namespace depletion {
namespace {

using namespace std::chrono_literals;
using Clock = std::chrono::steady_clock;

constexpr auto frameTime = 27ms;
/// While B is dragged, the fluid still gets this long to close in behind it.
constexpr auto promptFrame = 20ms;
/// In seconds. After a longer wait the spheres slow down, and do not leap.
constexpr double longestLeap = 0.1;
/// They take B about a small diameter in a tenth of a second.
constexpr double clusterMovesPerSecond = 170;

/// In τ a second. Smaller spheres fly faster, since the picture holds more of them.
double paceOf(const PlaygroundControls& controls) {
    return 0.6 / std::sqrt(controls.system.q);
}

} // namespace

PlaygroundSession::PlaygroundSession() : seed_(freshSeed()) {}

void PlaygroundSession::reset(const PlaygroundControls& controls, std::int64_t seed) {
    seed_ = seed;
    fresh_ = true;
    view_.reset();
    setControls(controls);
}

void PlaygroundSession::setControls(const PlaygroundControls& controls) {
    controls_ = controls;
    controls_.r = std::clamp(controls.r, controls.system.contact(), controls.furthest());
    outdated_ = true;
}

void PlaygroundSession::setRunning(bool running) {
    running_ = running;
    postFrame();
}

bool PlaygroundSession::advanceForMovie(double seconds) {
    const bool ready = !isFilmed() || owed_ == 0;
    owed_ = ready ? seconds : owed_;
    sinceFilmed_.start();
    return ready;
}

bool PlaygroundSession::isFilmed() const {
    return sinceFilmed_.isValid() && !sinceFilmed_.hasExpired(1000);
}

void PlaygroundSession::advance(const PlaygroundControls& controls, double seconds, bool fast) {
    const auto start = Clock::now();
    playground_->set(controls);
    playground_->play(seconds * paceOf(controls));
    const bool paced = controls.motion != Motion::held && !fast && playground_->settled();
    if (paced && controls.motion == Motion::clusters && seconds > 0) {
        playground_->step(static_cast<int>(std::ceil(seconds * clusterMovesPerSecond)));
    }
    while (Clock::now() - start < (outdated_ ? promptFrame : frameTime)) {
        paced ? std::this_thread::sleep_for(2ms) : playground_->step(playground_->briskMoves());
    }
}

// The next frame is asked for only once the last has arrived, so a slow window builds up no queue.
void PlaygroundSession::postFrame() {
    if (working_ || !running_) {
        return;
    }
    working_ = true;
    outdated_ = false;
    const double elapsed = sinceFrame_.isValid() ? 1e-9 * static_cast<double>(sinceFrame_.nsecsElapsed()) : 0;
    sinceFrame_.start();
    const double paid = owed_;
    worker_.post(
        [this, controls = controls_, seed = seed_, fresh = std::exchange(fresh_, false), paid,
         seconds = speed_ * (isFilmed() ? paid : std::min(elapsed, longestLeap)),
         fast = fast_ && speed_ > 0]() -> Background::Reply {
            if (fresh) {
                playground_.emplace(controls, seed);
            }
            advance(controls, seconds, fast);
            return [this, paid, view = std::make_shared<const PlaygroundView>(playground_->view())] {
                working_ = false;
                owed_ -= paid;
                const bool current = !fresh_;
                postFrame();
                if (current) {
                    view_ = view;
                    emit viewReady();
                }
            };
        },
        [this](const std::string& message) {
            working_ = running_ = false;
            fresh_ = true;
            emit failed(tr("The playground has stopped. %1").arg(QString::fromStdString(message)));
        });
}

} // namespace depletion
