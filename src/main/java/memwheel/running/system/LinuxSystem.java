package memwheel.running.system;

import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.Platform;
import java.util.List;

/** On Linux a priority belongs to one thread, and passes to the threads that it starts. */
final class LinuxSystem implements OperatingSystem {

    private static final int PRIO_PROCESS = 0;
    private static final int CALLER = 0;
    private static final int STEPS = 10;

    interface Libc extends Library {
        int getpriority(int which, int who);

        int setpriority(int which, int who, int nice);
    }

    @Override
    public Grant refineTimer() {
        return Grant.unneeded("fine already");
    }

    @Override
    public Grant raisePriority() {
        Libc libc = Native.load(Platform.C_LIBRARY_NAME, Libc.class);
        int before = libc.getpriority(PRIO_PROCESS, CALLER);
        return libc.setpriority(PRIO_PROCESS, CALLER, before - STEPS) == 0
                ? new Grant(true, "nice " + (before - STEPS), () -> libc.setpriority(PRIO_PROCESS, CALLER, before))
                : Grant.refused("this user may not raise it; add the line '" + System.getProperty("user.name")
                        + " - nice -" + STEPS + "' to /etc/security/limits.conf, and log in again");
    }

    /** GLFW turns off X's own screen saver, but a desktop has another. GNOME's does not listen to systemd. */
    @Override
    public Grant keepAwake() {
        if (System.getenv("XDG_SESSION_TYPE") == null) {
            // Nobody has logged in, as in a container, so there is no desktop to ask.
            return Grant.refused(SleepInhibitor.BY_HAND);
        }
        return SleepInhibitor.firstOf(List.of(
                List.of("gnome-session-inhibit", "--app-id", "memwheel", "--inhibit", "idle:suspend"),
                List.of("systemd-inhibit", "--who=memwheel", "--what=idle:sleep")));
    }

    @Override
    public boolean confinesPointer() {
        return true;
    }
}
