package memwheel.running.system;

import com.sun.jna.Platform;

/** What a session asks of the operating system. Each request holds until its grant is withdrawn, on the same thread. */
public interface OperatingSystem {

    static OperatingSystem current() {
        return Platform.isWindows() ? new WindowsSystem() : Platform.isMac() ? new MacSystem() : new LinuxSystem();
    }

    /** Makes a short sleep end within a millisecond or two of its time, on every thread. */
    Grant refineTimer();

    /** Puts the calling thread ahead of other programs. */
    Grant raisePriority();

    /** Keeps away sleep and the screen saver, which a participant who answers by gaze does nothing to put off. */
    Grant keepAwake();

    /** Whether GLFW can keep the system's own pointer inside a window. */
    boolean confinesPointer();
}
