#include "ui/session/background.h"

#include <QObject>

#include <new>

namespace depletion {
namespace {

Background::Reply attempt(const Background::Job& job, const Background::FailureHandler& onFailure) {
    std::string message;
    try {
        return job();
    } catch (const std::bad_alloc&) {
        message = "There is not enough memory.";
    } catch (const std::exception& error) {
        message = error.what();
    }
    return [onFailure, message] { onFailure(message); };
}

} // namespace

Background::Background(QObject& owner) : owner_(owner), thread_([this](const std::stop_token& stop) { work(stop); }) {}

void Background::post(Job job, FailureHandler onFailure) {
    const std::scoped_lock lock(mutex_);
    tasks_.push_back({std::move(job), std::move(onFailure)});
    posted_.notify_one();
}

// Through our own lock and not Qt's queue alone, so that a thread sanitizer can follow the hand-over.
void Background::reply(Reply reply) {
    const std::scoped_lock lock(mutex_);
    replies_.push_back(std::move(reply));
    QMetaObject::invokeMethod(&owner_, [this] { deliver(); }, Qt::QueuedConnection);
}

void Background::work(const std::stop_token& stop) {
    std::unique_lock lock(mutex_);
    while (posted_.wait(lock, stop, [this] { return !tasks_.empty(); })) {
        const Task task = std::move(tasks_.front());
        tasks_.pop_front();
        lock.unlock();
        reply(attempt(task.job, task.onFailure));
        lock.lock();
    }
}

void Background::deliver() {
    std::unique_lock lock(mutex_);
    const Reply reply = std::move(replies_.front());
    replies_.pop_front();
    lock.unlock();
    reply();
}

} // namespace depletion
