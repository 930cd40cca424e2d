#pragma once

#include "engine/formats/file_frame.h"

namespace depletion {

/// Runs of rows that blank lines or comments set apart. They may be frames, or parts of one configuration.
class RowBlocks {
public:
    /// For each row, with the lines that stand between it and the last.
    void add(std::string_view between);

    std::size_t count() const { return sizes_.size(); }
    /// Each begins with a comment such as "# step 100", or with the same id. `all` has every row.
    bool areFrames(const FileFrame& all) const;
    /// For blocks that are read as one. Throws InputError if they are so alike that they may be frames.
    void noteOrRefuse(FileFrame& all) const;

private:
    std::vector<std::size_t> sizes_;
    bool headed_ = true;
};

} // namespace depletion
