#include "core/io/load.h"

#include "core/io/files.h"

namespace bough {

Loaded loadModel(const std::vector<std::filesystem::path>& paths) {
    std::vector<SourceFile> files;
    Loaded failure;
    for (const std::filesystem::path& path : paths) {
        if (Result<std::string> bytes = readFile(path))
            files.push_back({path, std::move(*bytes)});
        else
            failure.diagnostics.push_back({.message = bytes.error()});
    }
    return failure.diagnostics.empty() ? readMef(files) : failure;
}

} // namespace bough
