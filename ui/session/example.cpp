#include "ui/session/example.h"

#include "engine/store/checkpoint.h"

#include <QResource>

namespace depletion {

OpenedRun openExample() {
    const QByteArray bytes = QResource(":/paper-curve/checkpoint.bin").uncompressedData();
    std::vector<std::unique_ptr<Run>> runs;
    runs.push_back(std::make_unique<Run>(decodeCheckpoint(bytes.toStdString(), "The example")));
    return {.study = std::make_shared<Study>(std::move(runs)), .origin = Origin::example};
}

} // namespace depletion
