find_package(CLI11 REQUIRED)

# What both programs need to read a command line.
add_library(bough_options STATIC cli/options.cpp cli/session.cpp)
target_link_libraries(bough_options PUBLIC bough_core PRIVATE CLI11::CLI11)

file(GLOB commands CONFIGURE_DEPENDS cli/*.cpp)
list(FILTER commands EXCLUDE REGEX "/(options|session)\\.cpp$")
add_executable(bough ${commands})
target_link_libraries(bough PRIVATE bough_options)
if(BOUGH_QUICK_START)
    find_package(PkgConfig REQUIRED)
    pkg_check_modules(Xml REQUIRED libxml-2.0)
    list(REMOVE_ITEM Xml_STATIC_LIBRARIES m dl pthread)
    list(TRANSFORM Xml_STATIC_LIBRARIES REPLACE ".+" "-l:lib\\0.a")
    # The archives come right after the core, so that the shared libxml2 at the end is not needed.
    target_link_libraries(bough PRIVATE $<TARGET_FILE:bough_options> $<TARGET_FILE:bough_core> ${Xml_STATIC_LIBRARIES})
    target_link_options(bough PRIVATE -no-pie -static-libstdc++ -static-libgcc LINKER:--as-needed,--gc-sections)
endif()

if(BOUGH_GUI)
    add_executable(bough-gui gui/main.cpp gui/publish.cpp)
    target_link_libraries(bough-gui PRIVATE bough_options bough_ui)
endif()

# The core goes inside, hidden, so that other programs need none of its headers or libraries.
add_library(bough_library SHARED library/library.cpp)
target_link_libraries(bough_library PRIVATE bough_core)
target_compile_features(bough_library INTERFACE cxx_std_20)
set_target_properties(bough_library PROPERTIES OUTPUT_NAME bough EXPORT_NAME Bough VERSION ${PROJECT_VERSION} SOVERSION 0)

include(install.cmake)
