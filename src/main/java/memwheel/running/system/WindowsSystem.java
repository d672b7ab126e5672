package memwheel.running.system;

import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import java.util.function.Supplier;

/** Windows ends a sleep only at a tick of its timer, which comes every 15.6 ms unless a program asks for better. */
final class WindowsSystem implements OperatingSystem {

    private static final int HIGH_PRIORITY_CLASS = 0x80;
    private static final int ES_CONTINUOUS = 0x80000000;
    private static final int ES_SYSTEM_REQUIRED = 1;
    private static final int ES_DISPLAY_REQUIRED = 2;
    private static final int PROCESS_POWER_THROTTLING = 4;
    private static final int THROTTLING_OF_SPEED = 1;
    private static final int THROTTLING_OF_TIMER = 4;

    interface Winmm extends Library {
        /** Returns 0 on success. */
        int timeBeginPeriod(int millis);

        int timeEndPeriod(int millis);
    }

    interface Kernel32 extends Library {
        Pointer GetCurrentProcess();

        int GetPriorityClass(Pointer process);

        boolean SetPriorityClass(Pointer process, int priorityClass);

        /** Returns 0 on failure. */
        int SetThreadExecutionState(int flags);

        boolean SetProcessInformation(Pointer process, int kind, int[] information, int bytes);
    }

    private final Supplier<Winmm> winmm;
    private final Supplier<Kernel32> kernel32;

    WindowsSystem() {
        this(() -> Native.load("winmm", Winmm.class), () -> Native.load("kernel32", Kernel32.class));
    }

    WindowsSystem(Supplier<Winmm> winmm, Supplier<Kernel32> kernel32) {
        this.winmm = winmm;
        this.kernel32 = kernel32;
    }

    @Override
    public Grant refineTimer() {
        Winmm timer = winmm.get();
        if (timer.timeBeginPeriod(1) != 0) {
            return Grant.refused("Windows refused a 1 ms timer, so gaze may arrive 16 ms late; turn off power saving");
        }
        // Windows 11 otherwise ignores the request whenever it takes the program to be in the background. Older
        // versions refuse this call, and do not need it. The fields are a version, what to set, and its new state.
        int[] throttling = {1, THROTTLING_OF_SPEED | THROTTLING_OF_TIMER, 0};
        Kernel32 kernel = kernel32.get();
        kernel.SetProcessInformation(
                kernel.GetCurrentProcess(), PROCESS_POWER_THROTTLING, throttling, Integer.BYTES * throttling.length);
        return new Grant(true, "set to 1 ms", () -> timer.timeEndPeriod(1));
    }

    /** The whole process is raised, since frames depend on the threads of the tracker and the triggers too. */
    @Override
    public Grant raisePriority() {
        Kernel32 kernel = kernel32.get();
        Pointer process = kernel.GetCurrentProcess();
        int before = kernel.GetPriorityClass(process);
        return kernel.SetPriorityClass(process, HIGH_PRIORITY_CLASS)
                ? new Grant(true, "high", () -> kernel.SetPriorityClass(process, before))
                : Grant.refused("Windows refused a high priority; close other programs before a session");
    }

    @Override
    public Grant keepAwake() {
        Kernel32 kernel = kernel32.get();
        return kernel.SetThreadExecutionState(ES_CONTINUOUS | ES_SYSTEM_REQUIRED | ES_DISPLAY_REQUIRED) != 0
                ? new Grant(true, "held by Windows", () -> kernel.SetThreadExecutionState(ES_CONTINUOUS))
                : Grant.refused(SleepInhibitor.BY_HAND);
    }

    @Override
    public boolean confinesPointer() {
        return true;
    }
}
