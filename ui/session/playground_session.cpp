#include "ui/session/playground_session.h"

#include "engine/settings/automatic.h"

namespace depletion {
namespace {

using namespace std::chrono_literals;
using Clock = std::chrono::steady_clock;

constexpr auto frameTime = 45ms;
/// While B is dragged, the fluid still gets this long to close in behind it.
constexpr auto promptFrame = 20ms;
/// In a frame. They take B about three quarters of a small diameter.
constexpr int pacedMoves = 8;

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

void PlaygroundSession::sample(bool paced) {
    const auto start = Clock::now();
    const auto due = [&] { return Clock::now() - start > (outdated_ ? promptFrame : frameTime); };
    if (paced && playground_->settled()) {
        playground_->step(pacedMoves);
        while (!due()) {
            std::this_thread::sleep_for(3ms);
        }
        return;
    }
    do {
        playground_->step(playground_->briskMoves());
    } while (!due());
}

// The next frame is asked for only once the last has arrived, so a slow window builds up no queue.
void PlaygroundSession::postFrame() {
    if (working_ || !running_) {
        return;
    }
    working_ = true;
    outdated_ = false;
    worker_.post(
        [this, controls = controls_, seed = seed_, fresh = std::exchange(fresh_, false),
         paced = controls_.released && !fast_]() -> Background::Reply {
            if (fresh) {
                playground_.emplace(controls, seed);
            }
            playground_->set(controls);
            sample(paced);
            return [this, view = std::make_shared<const PlaygroundView>(playground_->view())] {
                working_ = false;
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
