/* Stands in for Windows, where a file that a spreadsheet has open can be read, but neither removed nor replaced.
 * Preloaded, it treats every file that is named trials.csv so. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <string.h>

static int locked(const char *path) {
    const char *slash = strrchr(path, '/');
    if (strcmp(slash ? slash + 1 : path, "trials.csv") != 0) return 0;
    errno = EBUSY;
    return 1;
}

static int removal(const char *function, const char *path) {
    return locked(path) ? -1 : ((int (*)(const char *))dlsym(RTLD_NEXT, function))(path);
}

int unlink(const char *path) { return removal("unlink", path); }

int remove(const char *path) { return removal("remove", path); }

int rename(const char *from, const char *to) {
    return locked(from) || locked(to) ? -1 : ((int (*)(const char *, const char *))dlsym(RTLD_NEXT, "rename"))(from, to);
}
