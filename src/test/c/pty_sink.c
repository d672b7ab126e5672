/* A serial port for tests: prints the name of a new pseudo-terminal, then each byte that is written to it. */
#define _XOPEN_SOURCE 600
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

int main(void) {
    int master = posix_openpt(O_RDWR | O_NOCTTY);
    if (master < 0 || grantpt(master) || unlockpt(master)) return 1;
    setvbuf(stdout, NULL, _IOLBF, 0);
    puts(ptsname(master));
    /* This ends when the writer closes its end. */
    for (unsigned char code; read(master, &code, 1) == 1;) printf("%d\n", code);
    return 0;
}
