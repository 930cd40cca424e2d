#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

namespace depletion {

/// A place in a text file, which knows how to name itself in an error. It is cheap to copy.
class Lines {
public:
    /// Both must outlive it.
    Lines(std::string_view text, std::string_view source) : rest_(text), source_(source) {}

    /// Whether only blank lines are left.
    bool atEnd() const { return rest_.find_first_not_of(" \t\n") == std::string_view::npos; }
    /// Without its line break. At the end it is empty.
    std::string_view nextUntrimmed();
    std::string_view next();
    /// The same, past any that are blank.
    std::string_view nextFilled();
    std::string_view peek() const { return Lines(*this).nextFilled(); }
    /// Past blank lines, and those that start with #.
    void skipComments();
    /// Of the line last read.
    std::size_t number() const { return number_; }
    /// To refuse an earlier line with.
    Lines at(std::size_t number) const {
        Lines earlier({}, source_);
        earlier.number_ = number;
        return earlier;
    }

    /// Throws InputError, with the file and the number of the line last read.
    [[noreturn]] void refuse(const std::string& cause, const std::string& key = {}) const;
    /// Each reads a field of that line, or refuses it.
    double real(std::string_view field, std::string_view what) const;
    std::int64_t integer(std::string_view field, std::string_view what) const;

private:
    std::string_view rest_;
    std::string_view source_;
    std::size_t number_ = 0;
};

/// Replaces `fields` by those of a line. Spaces, tabs and semicolons separate them, but not within quotes.
void splitFields(std::string_view line, std::vector<std::string_view>& fields);
std::vector<std::string_view> fieldsOf(std::string_view line);

} // namespace depletion
