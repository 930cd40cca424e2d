#pragma once

#include <stdexcept>
#include <string>
#include <utility>

namespace depletion {

/// A mistake in what the user gave. The message is a whole sentence that names the cause.
class InputError : public std::runtime_error {
public:
    InputError(std::string key, const std::string& message) : std::runtime_error(message), key_(std::move(key)) {}

    /// The setting to correct, or nothing if the mistake lies in a file as a whole.
    const std::string& key() const { return key_; }

private:
    std::string key_;
};

} // namespace depletion
