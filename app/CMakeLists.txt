find_package(CLI11 REQUIRED)

add_executable(bough)
bough_add_sources(bough cli/*.cpp)
target_link_libraries(bough PRIVATE bough_core CLI11::CLI11)

if(BOUGH_GUI)
    add_executable(bough-gui gui/main.cpp)
    target_link_libraries(bough-gui PRIVATE bough_ui)
endif()
