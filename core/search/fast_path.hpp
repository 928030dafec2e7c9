#pragma once

#include <cstdint>  // For __GLIBC__.

// Marks an inner loop: all that it calls is inlined and, on x86-64, it is compiled for each generation of
// vector instructions, of which the loader picks the widest that the processor has. Results are the same.
// ThreadSanitizer crashes in the code that picks a clone, and AddressSanitizer is slow to compile them.
#if defined(__x86_64__) && defined(__GNUC__) && !defined(__clang__) && defined(__OPTIMIZE__) && \
    defined(__GLIBC__) && !defined(__SANITIZE_THREAD__) && !defined(__SANITIZE_ADDRESS__)
#define CHROMASIM_FAST_PATH \
  __attribute__((flatten, target_clones("arch=x86-64-v4", "arch=x86-64-v3", "default")))
#else
#define CHROMASIM_FAST_PATH
#endif
