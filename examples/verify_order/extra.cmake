# Its files share the algebra and the multiprecision arithmetic, and it runs for a few seconds.
set_target_properties(verify_order PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
target_compile_options(verify_order PRIVATE -O1)
target_link_libraries(verify_order PRIVATE ${families})
