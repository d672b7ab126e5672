package memwheel.running.system;

/**
 * The operating system's answer to a request.
 *
 * @param detail what was done, or why not and how to mend that
 * @param withdrawal puts things back as they were
 */
public record Grant(boolean given, String detail, Runnable withdrawal) {

    static Grant unneeded(String why) {
        return new Grant(true, why, () -> {});
    }

    static Grant refused(String why) {
        return new Grant(false, why, () -> {});
    }
}
