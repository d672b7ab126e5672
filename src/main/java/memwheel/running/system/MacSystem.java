package memwheel.running.system;

import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.Platform;
import java.util.List;

/** macOS schedules a thread, and decides how late its sleeps may end, by its class of service. */
final class MacSystem implements OperatingSystem {

    private static final int QOS_CLASS_USER_INTERACTIVE = 0x21;

    interface Pthread extends Library {
        int qos_class_self();

        int pthread_set_qos_class_self_np(int serviceClass, int relativePriority);
    }

    @Override
    public Grant refineTimer() {
        return Grant.unneeded("fine already");
    }

    @Override
    public Grant raisePriority() {
        Pthread threads = Native.load(Platform.C_LIBRARY_NAME, Pthread.class);
        int before = threads.qos_class_self();
        return threads.pthread_set_qos_class_self_np(QOS_CLASS_USER_INTERACTIVE, 0) == 0
                ? new Grant(true, "user-interactive", () -> threads.pthread_set_qos_class_self_np(before, 0))
                : Grant.refused("macOS refused it; close other programs before a session");
    }

    @Override
    public Grant keepAwake() {
        return SleepInhibitor.firstOf(List.of(List.of("caffeinate", "-d", "-i")));
    }

    /** On Cocoa, GLFW cannot capture the cursor. */
    @Override
    public boolean confinesPointer() {
        return false;
    }
}
