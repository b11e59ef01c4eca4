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

# Another program could not link to a library with sanitizers.
if(CMAKE_BUILD_TYPE STREQUAL Release)
    add_test(NAME install COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/install/run ${PROJECT_BINARY_DIR})
endif()

# Compiled here too, so that they are linted and cannot go stale.
configure_file(${PROJECT_SOURCE_DIR}/app/library/bough.h public/bough/bough.h COPYONLY)
add_library(outside_programs OBJECT install/example/example.cpp fuzz/fuzz_main.cpp)
target_include_directories(outside_programs PRIVATE ${PROJECT_SOURCE_DIR} ${CMAKE_CURRENT_BINARY_DIR}/public)
set_target_properties(outside_programs PROPERTIES AUTOMOC OFF)

find_package(fmt REQUIRED)
add_executable(versus_scram)
bough_add_sources(versus_scram bench/versus_scram/*.cpp)
target_link_libraries(versus_scram PRIVATE bough_core fmt::fmt-header-only)
target_compile_definitions(versus_scram PRIVATE BOUGH_PROGRAM="$<TARGET_FILE:bough>")
target_compile_options(versus_scram PRIVATE -O1)
set_target_properties(versus_scram PROPERTIES AUTOMOC OFF)
add_dependencies(versus_scram bough)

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
