// Prints the pointing of a file at one time.
#include <cstdio>

#include "attitude/io/load.hpp"

int main(int count, char** arguments) {
  if (count != 2) return 2;
  const attitude::Track track = attitude::load(arguments[1]).track;
  const attitude::Pointings found = track.pointing(std::vector{700000000.0});
  std::printf("%.6f %.6f %.6f\n", found.ra[0], found.dec[0], found.roll[0]);
}
