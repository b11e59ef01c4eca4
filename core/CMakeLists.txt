find_package(Boost 1.74 REQUIRED)
find_package(fmt REQUIRED)
find_package(LibXml2 REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(Threads REQUIRED)
find_package(Iconv REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(Zip REQUIRED IMPORTED_TARGET GLOBAL libzip)

add_library(bough_core STATIC)
bough_add_sources(bough_core *.cpp)
target_include_directories(bough_core PUBLIC ${PROJECT_SOURCE_DIR})
target_compile_definitions(bough_core PUBLIC BOUGH_VERSION="${PROJECT_VERSION}")
target_link_libraries(bough_core PRIVATE Boost::headers fmt::fmt LibXml2::LibXml2 nlohmann_json::nlohmann_json
                      Iconv::Iconv PkgConfig::Zip Threads::Threads)
# Fused operations round differently, and results must not depend on the processor.
target_compile_options(bough_core PRIVATE -ffp-contract=off)
target_precompile_headers(bough_core PRIVATE <algorithm> <chrono> <filesystem> <functional> <map> <memory> <optional>
                          <span> <string> <unordered_map> <variant> <vector>)
