#include "core/io/files.h"

#include <array>
#include <cerrno>
#include <fcntl.h>
#include <fstream>
#include <random>
#include <unistd.h>

namespace bough {
namespace {

namespace fs = std::filesystem;

std::error_code lastError() {
    return {errno != 0 ? errno : EIO, std::generic_category()};
}

std::error_code streamTo(const fs::path& path, const std::function<void(std::ostream&)>& write) {
    errno = 0;
    std::ofstream stream(path, std::ios::binary);
    if (stream) {
        write(stream);
        stream.close();
    }
    return stream ? std::error_code() : lastError();
}

std::error_code flushToDisk(const fs::path& path) {
    const int descriptor = ::open(path.c_str(), O_RDONLY);
    if (descriptor < 0)
        return lastError();
    const std::error_code error = ::fsync(descriptor) == 0 ? std::error_code() : lastError();
    ::close(descriptor);
    return error;
}

struct TemporaryFile {
    fs::path path;

    explicit TemporaryFile(const fs::path& beside)
        : path(beside.parent_path() / (".bough-" + std::to_string(std::random_device()()) + ".tmp")) {}
    TemporaryFile(const TemporaryFile&) = delete;
    TemporaryFile& operator=(const TemporaryFile&) = delete;
    ~TemporaryFile() {
        std::error_code alreadyGone;
        fs::remove(path, alreadyGone);
    }
};

std::error_code replace(const fs::path& path, const std::function<void(std::ostream&)>& write, Worth worth) {
    std::error_code error;
    const fs::file_status old = fs::status(path, error);
    if (fs::exists(old) && !fs::is_regular_file(old))
        return streamTo(path, write); // A device or a pipe must not be renamed over.
    if (fs::exists(old) && ::access(path.c_str(), W_OK) != 0)
        return lastError();
    const fs::path target = fs::exists(old) ? fs::canonical(path, error) : path;
    const TemporaryFile temporary(target);
    error = streamTo(temporary.path, write);
    if (!error && worth == Worth::Irreplaceable)
        error = flushToDisk(temporary.path);
    if (!error && fs::exists(old))
        fs::permissions(temporary.path, old.permissions(), error);
    if (!error)
        fs::rename(temporary.path, target, error);
    return error;
}

/// The usual causes as phrases, which can be translated.
Phrase causeOf(std::error_code error) {
    if (error == std::errc::no_such_file_or_directory)
        return phrase("No such file or directory");
    if (error == std::errc::permission_denied)
        return phrase("Permission denied");
    if (error == std::errc::no_space_on_device)
        return phrase("No space left on device");
    if (error == std::errc::read_only_file_system)
        return phrase("Read-only file system");
    return error == std::errc::is_a_directory ? phrase("Is a directory") : Phrase(error.message());
}

} // namespace

Result<std::string> readFile(const fs::path& path, std::size_t largestFile) {
    std::error_code ignored;
    if (fs::is_directory(path, ignored))
        return phrase("cannot read %1: it is a folder", path.string());
    Phrase tooLarge = phrase("cannot read %1: it is larger than %2 MiB", path.string(), largestFile >> 20U);
    if (const std::uintmax_t size = fs::file_size(path, ignored); !ignored && size > largestFile)
        return tooLarge;
    errno = 0;
    std::ifstream stream(path, std::ios::binary);
    std::string content;
    std::array<char, 1U << 16U> buffer; // NOLINT(cppcoreguidelines-pro-type-member-init): filled by read
    while (stream && content.size() <= largestFile) {
        stream.read(buffer.data(), buffer.size());
        content.append(buffer.data(), static_cast<std::size_t>(stream.gcount()));
    }
    if (content.size() > largestFile)
        return tooLarge;
    if (!stream.eof())
        return phrase("cannot read %1: %2", path.string(), causeOf(lastError()));
    return content;
}

Result<> writeFile(const fs::path& path, const std::function<void(std::ostream&)>& write, Worth worth) {
    if (const std::error_code error = replace(path, write, worth))
        return phrase("cannot write %1: %2", path.string(), causeOf(error));
    return {};
}

Result<> writeFile(const fs::path& path, const std::string& content) {
    return writeFile(path, [&](std::ostream& stream) { stream << content; });
}

} // namespace bough
