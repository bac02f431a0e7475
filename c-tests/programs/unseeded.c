/* Preloaded into a game, so that its smoke and debris are the same in every run. */
#include <stdlib.h>

void srand(unsigned seed) { (void)seed; }
