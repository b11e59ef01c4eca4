# Without Qt, which the other tests need.
add_executable(fuzz fuzz_main.cpp ../support/fuzz_targets.cpp)
target_link_libraries(fuzz PRIVATE bough_core)
target_link_options(fuzz PRIVATE -fsanitize=fuzzer)
