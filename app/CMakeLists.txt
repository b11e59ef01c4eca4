find_package(CLI11 REQUIRED)

# What both programs need to read a command line.
add_library(bough_options STATIC cli/options.cpp cli/session.cpp)
target_link_libraries(bough_options PUBLIC bough_core PRIVATE CLI11::CLI11)

file(GLOB commands CONFIGURE_DEPENDS cli/*.cpp)
list(FILTER commands EXCLUDE REGEX "/(options|session)\\.cpp$")
add_executable(bough ${commands})
target_link_libraries(bough PRIVATE bough_options)

if(BOUGH_GUI)
    add_executable(bough-gui gui/main.cpp gui/publish.cpp)
    target_link_libraries(bough-gui PRIVATE bough_options bough_ui)
endif()
