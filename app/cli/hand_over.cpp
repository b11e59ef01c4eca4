#include "app/cli/session.h"

#include <cerrno>
#include <cstring>
#include <filesystem>
#include <unistd.h>

namespace bough::cli {

Exit handOver(int argc, char** argv) {
    std::error_code unknown;
    std::filesystem::path self = std::filesystem::read_symlink("/proc/self/exe", unknown);
    if (unknown) // Not Linux. A bare name is then looked up in the PATH.
        self = argv[0];
    std::string sibling = self.replace_filename("bough-gui").string();
    std::string flag(handOverFlag);
    std::vector<char*> arguments{sibling.data(), flag.data()};
    arguments.insert(arguments.end(), argv + 1, argv + argc + 1);
    execvp(sibling.c_str(), arguments.data());
    print({{.message = phrase("this command needs %1: %2", sibling, std::string(std::strerror(errno)))}});
    return Exit::BadUsage;
}

} // namespace bough::cli
