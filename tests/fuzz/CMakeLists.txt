add_executable(fuzzer fuzzer.cpp readers.cpp ../../app/points_reader.cpp)
target_link_libraries(fuzzer PRIVATE trapeze_core)
target_link_options(fuzzer PRIVATE -fsanitize=fuzzer)
