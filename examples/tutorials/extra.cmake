# It runs no kernel, so optimising it would only lengthen the build.
target_compile_options(tutorial_own_boundary PRIVATE -O0)
