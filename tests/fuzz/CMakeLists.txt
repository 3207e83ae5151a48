option(CERTIPACK_FUZZ "Build for libFuzzer; campaign.py sets this and the compiler's flags" OFF)

add_library(certipack_fuzz_targets OBJECT
  checker_target.cpp format_target.cpp input.cpp round_trip.cpp syntax_target.cpp targets.cpp)
target_include_directories(certipack_fuzz_targets PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(certipack_fuzz_targets PUBLIC certipack_core certipack_proofs)
certipack_precompile(certipack_fuzz_targets)

# Compiled in every build, so that it is linted and cannot fall behind.
add_library(certipack_fuzz_driver OBJECT libfuzzer.cpp mutator.cpp)
target_link_libraries(certipack_fuzz_driver PUBLIC certipack_fuzz_targets)

add_executable(certipack-fuzz-replay replay.cpp)
target_link_libraries(certipack-fuzz-replay PRIVATE certipack_fuzz_targets)
add_test(NAME fuzz_replay COMMAND certipack-fuzz-replay ${CMAKE_CURRENT_SOURCE_DIR})

if(NOT CERTIPACK_FUZZ)
  target_link_libraries(certipack-fuzz-replay PRIVATE certipack_tasks)
  target_compile_options(certipack_fuzz_targets PRIVATE -O0)
  target_compile_options(certipack_fuzz_driver PRIVATE -O0)
  return()
endif()

# Of the upper layers only the readers are instrumented. The linker drops their functions that would need the rest.
set(readers
  certify/certificate/binding.cpp certify/certificate/chain.cpp certify/certificate/statement.cpp
  certify/certificate/writer.cpp certify/weak_simplicity/chain_file.cpp
  tasks/audit/finding.cpp tasks/audit/journal.cpp tasks/audit/manifest.cpp tasks/audit/record.cpp)
list(TRANSFORM readers PREPEND ${PROJECT_SOURCE_DIR}/)
target_sources(certipack_fuzz_targets PRIVATE ${readers})
target_link_options(certipack_fuzz_targets PUBLIC -fuse-ld=lld -Wl,--gc-sections)
target_compile_options(certipack_fuzz_driver PRIVATE -fno-sanitize=fuzzer-no-link,undefined -fvisibility=default)

add_executable(certipack-fuzz)
target_link_libraries(certipack-fuzz PRIVATE certipack_fuzz_driver certipack_fuzz_targets)
target_link_options(certipack-fuzz PRIVATE -fsanitize=fuzzer)
