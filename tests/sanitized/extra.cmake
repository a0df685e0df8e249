# Tests of the core once more, under the sanitizers. Those of io/ always run under them.

target_sources(test_sanitized PRIVATE grid/view.cpp dsl/algebra.cpp dsl/discretise.cpp)
farfield_sanitize(sanitized)
