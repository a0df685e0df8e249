// A wave solver in C that borrows only its boundary: case B of the scoreboard, a Ricker source
// near the top of the unit square. It writes the field after every 100 steps to snapshots.bin.
//
//   export_kernel --condition adaptive2 --language c > adaptive2.c
//   gcc -std=c99 -O3 -fopenmp-simd -I. host.c -lm

#include "adaptive2.c"

#include <stdio.h>
#include <stdlib.h>

enum { nodes = 201, steps = 800, source_x = 100, source_z = 20 };

static double* zeros(ptrdiff_t count) {
  double* array = calloc((size_t)count, sizeof(double));
  if (array == NULL) exit(1);
  return array;
}

int main(void) {
  const double courant_squared = 0.25, frequency = 10 * 0.0025; // c = 1, h = 0.005, dt = 0.0025

  // The model's nodes keep the indices 0 to 200, so those round it are negative or higher.
  const ptrdiff_t added = adaptive2_cells(), n = nodes + 2 * (added + 1);
  const ptrdiff_t first[2] = {-added, -added}, last[2] = {nodes - 1 + added, nodes - 1 + added};
  const ptrdiff_t origin = (added + 1) * (n + 1), layout[3] = {origin, n, 1};
  const ptrdiff_t everywhere[3] = {0, 0, 0};
  double *now = zeros(n * n), *next = zeros(n * n), *state[4];
  for (int side = 0; side < 4; ++side) {
    state[side] = zeros(adaptive2_size(side, first, last));
    if (adaptive2_start(side, first, last, &courant_squared, everywhere, frequency, state[side]))
      return 1;
  }

  FILE* file = fopen("snapshots.bin", "wb");
  if (file == NULL) return 1;
  for (int step = 0; step < steps; ++step) {
    for (ptrdiff_t i = first[0]; i <= last[0]; ++i)
      for (ptrdiff_t j = first[1]; j <= last[1]; ++j) {
        const ptrdiff_t p = origin + i * n + j;
        const double laplacian = now[p - n] + now[p + n] + now[p - 1] + now[p + 1] - 4 * now[p];
        next[p] = 2 * now[p] - next[p] + courant_squared * laplacian;
      }
    const double a = pow(acos(-1.0) * (frequency * step - 1.5), 2);
    next[origin + source_x * n + source_z] += courant_squared * (1 - 2 * a) * exp(-a);

    for (int side = 0; side < 4; ++side)
      adaptive2_impose(side, first, last, next, layout, state[side]);

    double* const newest = next;
    next = now;
    now = newest;
    for (ptrdiff_t i = 0; i < nodes && step % 100 == 99; ++i)
      if (fwrite(now + origin + i * n, sizeof(double), nodes, file) != nodes) return 1;
  }

  for (int side = 0; side < 4; ++side) free(state[side]);
  free(now);
  free(next);
  return fclose(file) == 0 ? 0 : 1;
}
