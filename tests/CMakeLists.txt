find_package(Qt6 6.4 REQUIRED COMPONENTS Test)
find_package(rapidcheck REQUIRED)

set(CMAKE_AUTOMOC ON)

add_library(test_support STATIC)
bough_add_sources(test_support support/*.cpp)
target_link_libraries(test_support PUBLIC bough_core Qt6::Test rapidcheck)
target_compile_definitions(test_support PUBLIC BOUGH_SOURCE_DIR="${PROJECT_SOURCE_DIR}" QT_NO_KEYWORDS)

# One program for many files, since linking is slow; but one ctest entry for each file.
function(bough_add_tests target main)
    add_executable(${target} ${main})
    foreach(folder IN LISTS ARGN)
        file(GLOB_RECURSE files CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} ${folder}/*.cpp)
        target_sources(${target} PRIVATE ${files})
        list(FILTER files INCLUDE REGEX "_test\\.cpp$")
        foreach(file IN LISTS files)
            string(REGEX REPLACE "_test\\.cpp$" "" name ${file})
            add_test(NAME ${name} COMMAND ${target} ${file})
        endforeach()
    endforeach()
    target_link_libraries(${target} PRIVATE test_support)
    # The time of a test lies in the library it calls, and optimising the test itself only slows the build.
    target_compile_options(${target} PRIVATE -O0)
endfunction()

bough_add_tests(core_tests core_main.cpp core cli)
target_compile_definitions(core_tests PRIVATE BOUGH_PROGRAM="$<TARGET_FILE:bough>")
target_precompile_headers(core_tests PRIVATE <QTest> <rapidcheck.h> <filesystem> <set>)
add_dependencies(core_tests bough)

if(BOUGH_GUI)
    bough_add_tests(ui_tests ui_main.cpp ui)
    target_link_libraries(ui_tests PRIVATE bough_ui)
    target_precompile_headers(ui_tests PRIVATE <QTest> <QtWidgets> <filesystem> <set>)

    find_package(benchmark QUIET)
    if(benchmark_FOUND)
        add_executable(editor_bench bench/editor_bench.cpp ui/driver.cpp)
        target_link_libraries(editor_bench PRIVATE bough_ui test_support benchmark::benchmark)
    endif()
endif()
