#include "core/io/load.h"

#include "core/io/files.h"
#include "core/io/foreign/import.h"
#include "core/support/text.h"

#include <algorithm>
#include <fstream>

namespace bough {

namespace {

using ForeignReader = void (*)(foreign::Import&, const std::filesystem::path&);

ForeignReader readerByExtension(const std::filesystem::path& path) {
    const std::string extension = lowered(path.extension().string());
    if (extension == ".dft")
        return foreign::readGalileo;
    if (extension == ".ftp")
        return foreign::readFtp;
    // SAPHIRE has files named .FTA too.
    if (extension == ".fta" && !foreign::fileBeside(path, path.stem().string() + ".FTL"))
        return foreign::readOpenFta;
    const bool isMarD =
        !extension.empty() &&
        std::string_view(".ftl .bei .bed .gtd .ftd .fta ").find(extension + ' ') != std::string_view::npos;
    return isMarD ? foreign::readMarD : nullptr;
}

/// Its ASCII characters, which are the same in UTF-16 and in every code page. A pipe cannot be read twice.
std::string startOf(const std::filesystem::path& path, std::size_t size) {
    std::error_code error;
    std::string start(std::filesystem::is_regular_file(path, error)
                          ? std::min<std::uintmax_t>(size, std::filesystem::file_size(path, error))
                          : 0,
                      '\0');
    if (!start.empty())
        std::ifstream(path, std::ios::binary).read(start.data(), std::ssize(start));
    std::erase_if(start, [](unsigned char byte) { return byte == 0 || byte > 127; });
    return lowered(trimmed(start));
}

ForeignReader readerOf(const std::filesystem::path& path) {
    if (startOf(path, 4096).starts_with('<'))
        return nullptr;
    const ForeignReader named = readerByExtension(path);
    if (named == foreign::readMarD || named == foreign::readOpenFta)
        return named;
    const std::string text = startOf(path, limits::textBytes);
    const bool isFtp = text.find("\nendtree") != std::string::npos;
    if (isFtp == (text.starts_with("toplevel") || text.find("\ntoplevel") != std::string::npos))
        return named;
    return isFtp ? foreign::readFtp : foreign::readGalileo;
}

} // namespace

bool isForeign(const std::filesystem::path& path) {
    return readerOf(path) != nullptr;
}

Loaded loadModel(const std::vector<std::filesystem::path>& paths) {
    if (const auto other = std::ranges::find_if(paths, isForeign); other != paths.end()) {
        const auto isSibling = [&](const std::filesystem::path& path) {
            return readerOf(path) == foreign::readMarD &&
                   path.parent_path() / path.stem() == other->parent_path() / other->stem();
        };
        if (paths.size() == 1 || std::ranges::all_of(paths, isSibling))
            return foreign::Import::run(*other, readerOf(*other));
        return {std::nullopt,
                {{.message = phrase("%1 is in another tool's format, and cannot form one model with other files",
                                    other->string()),
                  .remedy = phrase("Convert it to Open-PSA first.")}}};
    }
    std::vector<SourceFile> files;
    Loaded failure;
    for (const std::filesystem::path& path : paths) {
        if (lowered(path.extension().string()) == ".ped")
            failure.diagnostics.push_back(
                {.message = phrase("%1 holds only the event data of an OpenFTA model", path.string()),
                 .remedy = phrase("Open the .fta file that goes with it.")});
        else if (Result<std::string> bytes = readFile(path))
            files.push_back({path, std::move(*bytes)});
        else
            failure.diagnostics.push_back({.message = bytes.error()});
    }
    return failure.diagnostics.empty() ? readMef(files) : failure;
}

} // namespace bough
