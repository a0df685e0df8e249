# It runs for a moment, so optimising it would only lengthen the build.
target_compile_options(export_kernel PRIVATE -O0)
