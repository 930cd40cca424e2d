#pragma once

#include <condition_variable>
#include <deque>
#include <functional>
#include <mutex>
#include <string>
#include <thread>

class QObject;

namespace depletion {

/// A thread that does jobs in the order given, and hands what they found back to the thread of `owner`.
/// Make it the owner's last member, so that its jobs end before anything that they use is destroyed.
class Background {
public:
    /// Runs on the owner's thread, unless the owner is gone by then.
    using Reply = std::function<void()>;
    using Job = std::function<Reply()>;
    /// Takes the place of the reply when a job throws.
    using FailureHandler = std::function<void(const std::string& message)>;

    explicit Background(QObject& owner);

    void post(Job job, FailureHandler onFailure);

    /// For a job that has something to tell before its end.
    void reply(Reply reply);

private:
    struct Task {
        Job job;
        FailureHandler onFailure;
    };

    void work(const std::stop_token& stop);
    void deliver();

    QObject& owner_;
    std::mutex mutex_;
    std::condition_variable_any posted_;
    std::deque<Task> tasks_;
    std::deque<Reply> replies_;
    std::jthread thread_;
};

} // namespace depletion
