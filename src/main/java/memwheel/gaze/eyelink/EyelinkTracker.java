package memwheel.gaze.eyelink;

import com.sun.jna.Native;
import java.nio.file.Path;
import java.util.Optional;
import memwheel.gaze.Clock;
import memwheel.gaze.DeviceException;
import memwheel.gaze.GazeSample;
import memwheel.gaze.SetupScreen;
import memwheel.gaze.Tracker;
import memwheel.rig.Screen;
import memwheel.rig.TrackerSettings;

/** An EyeLink: connected, configured and recording to a data file, which is fetched when the tracker is closed. */
public final class EyelinkTracker implements Tracker {
    private static final short YES = 1;
    private static final short NO = 0;
    private static final int COMMAND_MILLIS = 500;
    private static final int ESCAPED = 27;
    private static final int RIGHT_EYE = 1;
    private static final int TRANSFER_TRIES = 2;

    /** The host needs this long at each end of a recording to have the samples around it. */
    private static final long SETTLE_MILLIS = 100;

    private final EyelinkCore core;
    private final TrackerLink link;
    private final SetupHooks hooks;
    private final Screen screen;
    private final Path localFile;
    private final String hostFile = HostSettings.dataFileName();
    private String version = "";
    private Optional<String> eye = Optional.empty();
    private boolean recording;

    private EyelinkTracker(EyelinkCore core, Screen screen, Clock clock, Path localFile) {
        this.core = core;
        this.screen = screen;
        this.localFile = localFile;
        link = new TrackerLink(core, clock, screen);
        hooks = new SetupHooks(core, screen);
    }

    /** Fails with install instructions if the library is not there. It connects to nothing. */
    public static void requireLibrary(TrackerSettings settings) {
        EyelinkCore.load(settings.library());
    }

    /** Connects to the rig's address. It never falls back to the library's dummy, or to any mock. */
    public static EyelinkTracker connect(TrackerSettings settings, Screen screen, Clock clock, Path localFile) {
        EyelinkTracker tracker = new EyelinkTracker(EyelinkCore.load(settings.library()), screen, clock, localFile);
        try {
            tracker.open(settings);
        } catch (DeviceException e) {
            tracker.disconnect();
            throw e;
        }
        tracker.link.start();
        return tracker;
    }

    private void open(TrackerSettings settings) {
        hooks.install();
        if (core.set_eyelink_address(settings.address()) != EyelinkCore.OK) {
            throw new DeviceException("'" + settings.address() + "' is not an address; mend 'tracker' in the rig file");
        }
        short result = core.open_eyelink_connection(NO);
        if (result != EyelinkCore.OK || core.eyelink_is_connected() != 1) {
            throw new DeviceException("no EyeLink answered at " + settings.address() + " (code " + result
                    + "); check that its host software is running, the cable, and this computer's network address");
        }
        if (core.open_data_file(hostFile) != EyelinkCore.OK) {
            throw new DeviceException("the EyeLink host could not open a data file; check that its disk has room");
        }
        byte[] text = new byte[256];
        core.eyelink_get_tracker_version(text);
        version = Native.toString(text).strip();
        core.set_offline_mode();
        for (String command : HostSettings.commands(settings, screen, version)) {
            if (core.eyelink_timed_command(COMMAND_MILLIS, command) != EyelinkCore.OK) {
                String reply = core.eyelink_last_message(text) > 0
                        ? Native.toString(text).strip()
                        : "no reply";
                throw new DeviceException(
                        "the EyeLink refused '" + command + "' (" + reply + "); mend 'tracker' in the rig file");
            }
        }
        link.post("DISPLAY_COORDS " + HostSettings.pixelFrame(screen), UNDATED);
    }

    @Override
    public String description() {
        return version + ", recording to " + hostFile + " on its host";
    }

    @Override
    public Gaze gaze() {
        return Gaze.PARTICIPANT;
    }

    @Override
    public void setUp(SetupScreen lent) {
        synchronized (link) {
            link.flush();
            hooks.offerMenu();
            hooks.lend(lent, core::do_tracker_setup);
        }
    }

    /** Esc at the target leads to set-up, after which the check is made again. */
    @Override
    public void checkDrift(SetupScreen lent) {
        short x = (short) (screen.widthPx() / 2);
        short y = (short) (screen.heightPx() / 2);
        synchronized (link) {
            link.flush();
            int result = ESCAPED;
            while (result == ESCAPED && !lent.mustStop() && core.eyelink_is_connected() == 1) {
                result = hooks.lend(lent, () -> core.do_drift_correct(x, y, YES, YES));
            }
        }
    }

    @Override
    public void startRecording() {
        synchronized (link) {
            link.flush();
            core.set_offline_mode();
            core.eyelink_reset_data(YES);
            short result = core.start_recording(YES, YES, YES, YES);
            recording = result == EyelinkCore.OK;
            short available = recording && core.eyelink_wait_for_block_start(1000, YES, NO) != 0
                    ? core.eyelink_eye_available()
                    : -1;
            if (available < 0) {
                throw new DeviceException(link.fault()
                        .orElse("the EyeLink did not start recording (code " + result
                                + "); check its cable and its host computer"));
            }
            // Of two eyes, the left is followed.
            link.follow(available == RIGHT_EYE ? 1 : 0);
            eye = Optional.of(available == RIGHT_EYE ? "right" : "left");
        }
        pause(SETTLE_MILLIS);
    }

    @Override
    public void stopRecording() {
        pause(SETTLE_MILLIS);
        synchronized (link) {
            link.flush();
            link.stopFollowing();
            core.stop_recording();
            recording = false;
        }
    }

    @Override
    public Optional<String> eye() {
        return eye;
    }

    @Override
    public boolean poll(GazeSample into) {
        return link.poll(into);
    }

    @Override
    public void message(String text, long atNanos) {
        link.post(text, atNanos);
    }

    @Override
    public Optional<String> fault() {
        return link.fault();
    }

    @Override
    public void close() {
        if (recording) {
            stopRecording();
        }
        synchronized (link) {
            try {
                link.flush();
                core.set_offline_mode();
                pause(5 * SETTLE_MILLIS);
                core.close_data_file();
                fetch();
            } finally {
                disconnect();
            }
        }
    }

    private void fetch() {
        int size = 0;
        for (int i = 0; i < TRANSFER_TRIES; i++) {
            size = core.receive_data_file(hostFile, localFile.toAbsolutePath().toString(), NO);
            if (size > 0 && localFile.toFile().length() == size) {
                return;
            }
        }
        throw new DeviceException("the EyeLink's data file did not arrive whole (code " + size
                + "); it is still on the host as " + hostFile + ", so copy it from there to " + localFile);
    }

    private void disconnect() {
        link.close();
        core.close_eyelink_connection();
        hooks.uninstall();
    }

    private static void pause(long millis) {
        try {
            Thread.sleep(millis);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
