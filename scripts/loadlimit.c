// The time of one aligned 64-byte load from the L1 cache, which no kernel can beat.
//   cc -O3 -march=native loadlimit.c -o loadlimit && ./loadlimit
#include <stdio.h>
#include <time.h>

typedef unsigned long long vector __attribute__((vector_size(64)));
enum { VECTORS = 256, ROUNDS = 4000000 };
static volatile vector data[VECTORS];

int main(void) {
  clock_t start = clock();
  for (int round = 0; round < ROUNDS; round++) {
#pragma GCC unroll 64
    for (int i = 0; i < VECTORS; i++) (void)data[i];
  }
  printf("%.3f ns a load\n", 1e9 * (clock() - start) / CLOCKS_PER_SEC / ROUNDS / VECTORS);
}
