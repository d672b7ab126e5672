/* An Xlib for tests whose server has the extension by which XWayland makes itself known. */
#include <string.h>

int XQueryExtension(void *display, const char *name, int *opcode, int *first_event, int *first_error) {
    *opcode = *first_event = *first_error = 0;
    return display != NULL && strcmp(name, "XWAYLAND") == 0;
}
