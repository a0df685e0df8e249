# -O3 takes half as long again to compile, and Eigen vectorises the dense kernels itself.
target_compile_options(exterior PRIVATE $<$<CONFIG:Release>:-O2>)
