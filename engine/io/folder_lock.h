#pragma once

#include "engine/io/files.h"

#include <vector>

namespace depletion {

/// The sole right to write a run's folder, for as long as it lives. The system takes it back from a process that dies.
class FolderLock {
public:
    /// The file that is locked. It stays in the folder, and is empty.
    static constexpr const char* fileName = ".lock";

    /// If the folder is part of a `whole`, nobody gets that meanwhile, though others may get its other parts.
    /// Throws InputError if it is taken, and std::runtime_error if the folder cannot be written.
    explicit FolderLock(const std::filesystem::path& folder, const std::filesystem::path& whole = {});

private:
    void take(const std::filesystem::path& folder, bool shared);

    std::vector<std::unique_ptr<std::FILE, CloseFile>> files_;
};

} // namespace depletion
