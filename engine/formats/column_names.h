#pragma once

// What the columns of a configuration hold.

#include <set>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace depletion {

/// For each column one of `knownColumns`, or xs, ys or zs for a share of the box's side.
using ColumnNames = std::vector<std::string>;

inline constexpr std::string_view skippedColumn = "_";
inline constexpr std::string_view knownColumns = "_ id type x y z radius diameter frame";

/// By the titles of a header, in any case and with their usual synonyms. Of two that mean the same, the plainer counts.
ColumnNames columnsTitled(std::span<const std::string_view> titles);
/// Whether they include x and y, and nothing twice.
bool givePlaces(const ColumnNames& names);
/// Whether they have no z, and skip a column with a title, which may be that.
bool leavesZOpen(std::span<const std::string_view> titles, const ColumnNames& names);
/// What the user has typed, such as "id,type,x,y,z". Throws InputError.
ColumnNames parseColumns(std::string_view typed);
/// As the user would type them, but that many unread ones at the end are only counted.
std::string describeColumns(const ColumnNames& names);

/// What a title has after its name, as the nm of "x (nm)".
std::string unitOfTitle(std::string_view title);

/// Tells from the rows alone what their columns hold, where that leaves no doubt.
class ColumnGuess {
public:
    /// XYZ has a type, then x, y and z, and then anything. Plain rows have no such rule.
    explicit ColumnGuess(bool xyz) : xyz_(xyz) {}

    void add(std::span<const std::string_view> row);
    /// Whether no further row can raise a doubt.
    bool settled() const;
    /// Throws InputError, which names `source` and the readings in question.
    ColumnNames names(const std::string& source) const;

private:
    static constexpr std::size_t fewSizes = 3;

    struct Column {
        bool text = false;
        bool fractions = false;
        bool negative = false;
        bool digitsOnly = true;
        std::vector<double> values{}; ///< while they are whole
        std::set<double> some{};      ///< up to one more than `fewSizes`
    };

    /// It may hold types or ids.
    bool isLabel(std::size_t column) const;
    bool allDiffer(std::size_t column) const;
    /// It has a few values above 0, as radii do.
    bool mayBeSize(std::size_t column) const;
    bool mayBePlace(std::size_t first) const;
    const char* doubt() const;

    bool xyz_;
    std::size_t rows_ = 0;
    std::vector<Column> columns_;
    bool blanksInType_ = false;
};

} // namespace depletion
