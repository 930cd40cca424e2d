// For the thread sanitizer alone. Qt is not instrumented, so the locks cannot be seen under which it queues a job for a
// pool, and a reply for its owner. These take the place of Qt's two functions, and declare each hand-over.
// Later versions of Qt have other signatures.

#include <QThreadPool>

#if __has_feature(thread_sanitizer) && QT_VERSION < QT_VERSION_CHECK(6, 5, 0)

#include <dlfcn.h>
#include <sanitizer/tsan_interface.h>

namespace visible_queues {

using Slot = QtPrivate::QSlotObjectBase;

class Job : public QRunnable {
public:
    explicit Job(std::function<void()> job) : job_(std::move(job)) { __tsan_release(this); }

    void run() override {
        __tsan_acquire(this);
        job_();
    }

private:
    std::function<void()> job_;
};

class Reply : public Slot {
public:
    explicit Reply(Slot* reply) : Slot(act), reply_(reply) { __tsan_release(this); }

private:
    static void act(int operation, Slot* slot, QObject* owner, void** arguments, bool* /*equal*/) {
        __tsan_acquire(slot);
        auto* self = static_cast<Reply*>(slot);
        if (operation == Call) {
            self->reply_->call(owner, arguments);
            __tsan_release(slot); // either thread may be the one to destroy it
        } else if (operation == Destroy) {
            self->reply_->destroyIfLastRef();
            delete self;
        }
    }

    Slot* reply_;
};

} // namespace visible_queues

void QThreadPool::start(std::function<void()> job, int priority) {
    start(new visible_queues::Job(std::move(job)), priority);
}

bool QMetaObject::invokeMethodImpl(QObject* owner, visible_queues::Slot* reply, Qt::ConnectionType type, void* result) {
    static const auto original = reinterpret_cast<decltype(&invokeMethodImpl)>(
        dlsym(RTLD_NEXT,
              "_ZN11QMetaObject16invokeMethodImplEP7QObjectPN9QtPrivate15QSlotObjectBaseEN2Qt14ConnectionTypeEPv"));
    return original(owner, new visible_queues::Reply(reply), type, result);
}

#endif
