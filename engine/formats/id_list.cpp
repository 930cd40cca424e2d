#include "engine/formats/id_list.h"

#include "engine/base/files.h"
#include "engine/base/gzip.h"
#include "engine/base/numbers.h"
#include "engine/base/text.h"
#include "engine/formats/lines.h"

namespace depletion {

std::vector<std::int64_t> readIdList(std::string bytes, const std::string& name) {
    const std::string text = decodeText(unpacked(std::move(bytes), mostBytesInIdList, name), name);
    std::vector<std::int64_t> ids;
    Lines lines(text, name);
    while (!lines.atEnd()) {
        const std::string_view line = lines.nextFilled();
        std::vector<std::string_view> fields = split(line.substr(0, line.find('#')), " \t,;[](){}\"'");
        std::erase(fields, "");
        // A title, unless it ends in a number: "ids: 3 5" must not lose its ids.
        if (ids.empty() && !fields.empty() && !readReal(fields.front())) {
            if (readInteger(fields.back())) {
                lines.refuse("Is this a title, or ids? Put # before a title, and no words before ids.");
            }
            continue;
        }
        for (const std::string_view field : fields) {
            ids.push_back(lines.integer(field, "An id"));
        }
    }
    return ids;
}

} // namespace depletion
