#pragma once
/// What the compiler is told about how much care a function deserves.

/// Part of an innermost loop.
#define FARFIELD_INLINE [[gnu::always_inline]] inline

// Code that runs once, or seldom: set-up, algebra at run time, messages and files. It is most of a
// program, and at -O3 most of the time that g++ takes. So it is compiled at -O1: one function by
// FARFIELD_SETUP, and a file by the pair. Such a function is never inlined into a faster one, so
// mark nothing that a solver calls at each point. gnu::cold would slow its callers too.
#if defined(__clang__) || !defined(__OPTIMIZE__)
#define FARFIELD_SETUP
#define FARFIELD_BEGIN_SETUP
#define FARFIELD_END_SETUP
#else
#define FARFIELD_SETUP [[gnu::noinline, gnu::optimize("O1")]]
#define FARFIELD_BEGIN_SETUP _Pragma("GCC push_options") _Pragma("GCC optimize(\"O1\")")
#define FARFIELD_END_SETUP _Pragma("GCC pop_options")
#endif
