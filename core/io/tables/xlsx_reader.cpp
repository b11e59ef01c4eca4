#include "core/io/tables/grid.h"
#include "core/io/xml/parser.h"
#include "core/io/zip_archive.h"
#include "core/support/text.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <memory>

namespace bough {
namespace {

constexpr std::size_t largestPart = std::size_t{256} << 20U;
constexpr std::size_t mostRows = 1U << 20U;
constexpr std::size_t mostColumns = 256;

std::optional<XmlNode> partOf(const ZipArchive& archive, const std::string& name) {
    const std::optional<std::string> bytes = archive.read(name, largestPart);
    if (!bytes)
        return std::nullopt;
    Diagnostics faults;
    std::optional<XmlDocument> document = parseXml(*bytes, {name}, 0, faults);
    return document ? std::optional(std::move(document->root)) : std::nullopt;
}

bool hasTag(const XmlNode& node, std::string_view tag) {
    return std::string_view(node.tag).substr(node.tag.find(':') + 1) == tag;
}

/// Of a cell or a shared string: without its formula, and without the readings that Japanese text carries.
std::string contentOf(const XmlNode& node) {
    std::string text = node.text;
    for (const XmlNode& child : node.children)
        if (!hasTag(child, "f") && !hasTag(child, "rPh"))
            text += contentOf(child);
    return text;
}

/// What a number is shown as. A percentage is stored as a fraction, and a time as a part of a day.
enum class Shown : std::uint8_t { Plainly, AsPercent, AsDateOrTime };

Shown shownBy(int id, std::string_view code) {
    std::string signs;
    char closer = 0;
    for (std::size_t at = 0; at < code.size(); ++at) {
        if (closer != 0)
            closer = code[at] == closer ? '\0' : closer;
        else if (code[at] == '"' || code[at] == '[')
            closer = code[at] == '"' ? '"' : ']';
        else if (code[at] == '\\')
            ++at;
        else
            signs += code[at];
    }
    const bool isBuiltInDate =
        (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) || (id >= 50 && id <= 58);
    if (isBuiltInDate || lowered(signs).find_first_of("dhmsy") != std::string::npos || code.starts_with("[h"))
        return Shown::AsDateOrTime;
    return id == 9 || id == 10 || signs.find('%') != std::string::npos ? Shown::AsPercent : Shown::Plainly;
}

std::vector<Shown> stylesIn(const XmlNode& styleSheet) {
    std::map<std::string, std::string> codes;
    std::vector<Shown> styles;
    for (const XmlNode& list : styleSheet.children) {
        for (const XmlNode& entry : list.children) {
            const std::string id = entry.attributeOrEmpty("numFmtId");
            if (hasTag(entry, "numFmt"))
                codes[id] = entry.attributeOrEmpty("formatCode");
            else if (hasTag(list, "cellXfs") && hasTag(entry, "xf"))
                styles.push_back(shownBy(parseInteger(id).value_or(0), codes[id]));
        }
    }
    return styles;
}

Grid::Cell cellOf(const XmlNode& cell, const std::vector<std::string>& strings, const std::vector<Shown>& styles) {
    const std::string type = cell.attributeOrEmpty("t");
    const std::string text(trimmed(contentOf(cell)));
    if (type == "s") {
        const auto index = static_cast<std::size_t>(parseInteger(text).value_or(-1));
        return {index < strings.size() ? strings[index] : "#REF!"};
    }
    if (type == "b")
        return {text == "1" ? "true" : "false"};
    if (text.empty() && std::ranges::any_of(cell.children, [](const XmlNode& child) { return hasTag(child, "f"); }) &&
        type != "str")
        return {"#NOT CALCULATED"};
    const std::optional<double> number = type.empty() || type == "n" ? parseNumber(text) : std::nullopt;
    const auto style = static_cast<std::size_t>(parseInteger(cell.attributeOrEmpty("s")).value_or(0));
    if (number && style < styles.size() && styles[style] != Shown::Plainly)
        return {styles[style] == Shown::AsPercent ? fmt::format("{:.15g}%", 100 * *number) : "#DATE OR TIME", true};
    return {number ? exactText(*number) : text, number.has_value()};
}

Grid gridOf(const XmlNode& sheet, const std::vector<std::string>& strings, const std::vector<Shown>& styles) {
    Grid grid;
    forEachXmlNode(sheet, [&](const XmlNode& node) {
        if (hasTag(node, "row"))
            grid.rows.resize(std::clamp<std::size_t>(parseInteger(node.attributeOrEmpty("r")).value_or(0),
                                                     grid.rows.size() + 1, std::max(mostRows, grid.rows.size() + 1)));
        if (!hasTag(node, "c") || grid.rows.empty())
            return;
        std::size_t column = 0;
        for (const char letter : node.attributeOrEmpty("r").substr(0, 3))
            column = letter >= 'A' ? 26 * column + static_cast<std::size_t>(letter - 'A' + 1) : column;
        std::vector<Grid::Cell>& row = grid.rows.back();
        if (column > mostColumns)
            return;
        row.resize(std::max(column, row.size() + 1));
        row.back() = cellOf(node, strings, styles);
    });
    return grid;
}

} // namespace

Result<std::vector<Grid>> parseXlsx(const std::string& bytes) {
    const Result<ZipArchive> archive = ZipArchive::open(bytes, phrase("the file is not a whole XLSX workbook"));
    if (!archive)
        return archive.error();
    std::vector<std::string> strings;
    if (const std::optional<XmlNode> shared = partOf(*archive, "xl/sharedStrings.xml"))
        for (const XmlNode& entry : shared->children)
            if (hasTag(entry, "si"))
                strings.emplace_back(trimmed(contentOf(entry)));
    const std::vector<Shown> styles = stylesIn(partOf(*archive, "xl/styles.xml").value_or(XmlNode()));
    std::vector<Grid> grids;
    for (const std::string& name : archive->names()) {
        if (!name.starts_with("xl/worksheets/") || !name.ends_with(".xml"))
            continue;
        const std::optional<XmlNode> sheet = partOf(*archive, name);
        if (!sheet)
            return phrase("the part %1 of the workbook is damaged or too large", name);
        grids.push_back(gridOf(*sheet, strings, styles));
    }
    if (grids.empty())
        return phrase("the file holds no worksheet; save it as XLSX or CSV");
    return grids;
}

} // namespace bough
