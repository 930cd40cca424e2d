#pragma once

#include <QObject>
#include <QThreadPool>

#include <functional>
#include <string>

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

    explicit Background(QObject& owner) : owner_(owner) { pool_.setMaxThreadCount(1); }

    void post(Job job, FailureHandler onFailure);
    /// For a job that has something to tell before its end.
    void reply(Reply reply) { QMetaObject::invokeMethod(&owner_, std::move(reply), Qt::QueuedConnection); }

private:
    QObject& owner_;
    QThreadPool pool_;
};

} // namespace depletion
