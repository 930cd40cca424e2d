#include "ui/session/background.h"

#include <new>

namespace depletion {

void Background::post(Job job, FailureHandler onFailure) {
    pool_.start([this, job = std::move(job), onFailure = std::move(onFailure)] {
        try {
            reply(job());
        } catch (const std::bad_alloc&) {
            reply([onFailure] { onFailure(QObject::tr("There is not enough memory.").toStdString()); });
        } catch (const std::exception& error) {
            reply([onFailure, message = std::string(error.what())] { onFailure(message); });
        }
    });
}

} // namespace depletion
