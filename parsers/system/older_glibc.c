// Static copies of libstdc++ and Expat call these two, which glibc has only since 2.36. With them
// here, a command that was built on a newer system still runs on Ubuntu 22.04.
#include <stdint.h>
#include <stdlib.h>
#include <sys/random.h>

void arc4random_buf(void* buffer, size_t size) {
  for (size_t done = 0; done < size; done += 256) {
    if (getentropy((char*)buffer + done, size - done < 256 ? size - done : 256) != 0) abort();
  }
}

uint32_t arc4random(void) {
  uint32_t number = 0;
  arc4random_buf(&number, sizeof number);
  return number;
}
