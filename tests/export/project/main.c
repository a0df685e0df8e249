#include <stddef.h>
#include <stdio.h>

void diffuse(const ptrdiff_t first[1], const ptrdiff_t last[1], const double* u_now, double* u_new,
             const ptrdiff_t u_layout[2], double dt, double h);

int main(void) {
  const double now[5] = {0, 0, 4, 0, 0};
  double next[5] = {0};
  diffuse((ptrdiff_t[]){1}, (ptrdiff_t[]){3}, now, next, (ptrdiff_t[]){0, 1}, 1, 2);
  printf("%g %g %g\n", next[1], next[2], next[3]);
  return 0;
}
