package memwheel.running.gaze.eyelink;

import static memwheel.running.gaze.eyelink.EyelinkCore.NO;
import static memwheel.running.gaze.eyelink.EyelinkCore.YES;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import memwheel.running.gaze.Clock;
import memwheel.running.gaze.DeviceException;
import memwheel.running.gaze.EyeSelector;
import memwheel.running.gaze.GazeSample;
import memwheel.running.gaze.SetupScreen;
import memwheel.running.gaze.Tracker;
import memwheel.running.rig.Screen;
import memwheel.running.rig.TrackerSettings;

/** An EyeLink: connected, configured and recording to a data file, which is fetched when the tracker is closed. */
public final class EyelinkTracker implements Tracker {
    private static final int ESCAPED = 27;

    /** What {@code check_recording} returns, beside 0 and an error. */
    private static final int REPEAT_TRIAL = 1;

    private static final int SKIP_TRIAL = 2;
    private static final int ABORT_EXPERIMENT = 3;

    /** The host needs this long at each end of a recording to have the samples around it. */
    private static final long SETTLE_MILLIS = 100;

    private final HostConnection host;
    private final EyelinkCore core;
    private final TrackerLink link;
    private final EyeSelector eyes;
    private final Screen screen;
    private final DataFiles files;
    private final String hostFile = DataFiles.newHostName();

    /** The commands that the host took, until the journal has them. */
    private final List<String> unrecorded = new ArrayList<>();

    private String version = "";
    private boolean recording;

    private EyelinkTracker(HostConnection host, EyeSelector eyes, Screen screen, Clock clock, DataFiles files) {
        this.host = host;
        this.eyes = eyes;
        this.screen = screen;
        this.files = files;
        core = host.core();
        link = new TrackerLink(core, clock, screen, eyes);
    }

    /** Fails with install instructions if the library is not there. It connects to nothing. */
    public static void requireLibrary(TrackerSettings settings) {
        EyelinkCore.load(settings.library());
    }

    /** Connects to the rig's address. Whatever is amiss but need not stop a session goes to {@code warnings}, from any thread. */
    public static EyelinkTracker connect(
            TrackerSettings settings,
            Screen screen,
            CalibrationArea area,
            Clock clock,
            DataFiles files,
            Consumer<String> warnings) {
        EyelinkTracker tracker = new EyelinkTracker(
                HostConnection.open(settings, screen, warnings),
                new EyeSelector(settings.eye(), warnings),
                screen,
                clock,
                files);
        try {
            tracker.openFile(warnings);
            tracker.configure(settings, area, warnings);
        } catch (DeviceException e) {
            tracker.disconnect();
            throw e;
        }
        tracker.link.start();
        return tracker;
    }

    private void openFile(Consumer<String> warnings) {
        core.set_offline_mode();
        files.fetchEarlier(core, warnings);
        if (core.open_data_file(hostFile) != EyelinkCore.OK) {
            throw new DeviceException("the EyeLink host could not open a data file; check that its disk has room");
        }
    }

    private void configure(TrackerSettings settings, CalibrationArea area, Consumer<String> warnings) {
        version = host.version();
        link.post("DISPLAY_COORDS " + HostSettings.pixelFrame(screen), UNDATED);
        // An old host may not know all of these, and can record without them.
        for (String command : HostSettings.geometry(screen, area)) {
            host.send(command)
                    .ifPresentOrElse(
                            refusal -> warnings.accept(refusal + ", so the host's own setting stands"),
                            () -> unrecorded.add(command));
        }
        for (String command : HostSettings.commands(settings, screen, version)) {
            host.send(command).ifPresent(refusal -> {
                throw new DeviceException(refusal + "; mend 'tracker' in the rig file");
            });
            unrecorded.add(command);
        }
        unrecorded.forEach(command -> link.post("HOST_SETTING " + command, UNDATED));
    }

    @Override
    public String description() {
        return version + ", " + DataFiles.describe(hostFile);
    }

    @Override
    public Gaze gaze() {
        return Gaze.PARTICIPANT;
    }

    @Override
    public void setUp(SetupScreen lent) {
        unrecorded.forEach(command -> lent.note("host_setting", command));
        unrecorded.clear();
        synchronized (link) {
            link.flush();
            host.hooks().lendWithMenu(lent, core::do_tracker_setup);
        }
    }

    /** Esc at the target leads to set-up, after which the check is made again. */
    @Override
    public void checkDrift(SetupScreen lent) {
        short x = (short) (screen.widthPx() / 2);
        short y = (short) (screen.heightPx() / 2);
        BooleanSupplier goesOn = () -> !lent.mustStop() && host.isLive();
        synchronized (link) {
            link.flush();
            while (goesOn.getAsBoolean()
                    && host.hooks().lend(lent, () -> core.do_drift_correct(x, y, YES, NO)) == ESCAPED
                    && goesOn.getAsBoolean()) {
                setUp(lent);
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
            link.follow(available);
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
        return Optional.of(eyes.takeUsed());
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
    public void showStatus(String text) {
        link.showStatus(text);
    }

    @Override
    public boolean isHalted() {
        return link.isHalted();
    }

    @Override
    public Ruling awaitRuling(SetupScreen lent) {
        synchronized (link) {
            link.stopFollowing();
            lent.showText(lent.pausedOr("Paused at the eye tracker"));
            int choice = host.hooks().lendWithMenu(lent, core::check_recording);
            if (choice == SKIP_TRIAL) {
                return Ruling.SKIP;
            } else if (choice == REPEAT_TRIAL || choice == EyelinkCore.OK) {
                return Ruling.REPEAT;
            }
            if (!host.isLive()) {
                link.fail(TrackerLink.LOST);
            } else if (!lent.mustStop()) {
                link.fail(
                        choice == ABORT_EXPERIMENT
                                ? "it was ended on the EyeLink's host"
                                : "the EyeLink host stopped recording");
            }
            return Ruling.END_SESSION;
        }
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
                files.fetchThisRun(core, hostFile);
            } finally {
                disconnect();
            }
        }
    }

    private void disconnect() {
        link.close();
        host.close();
    }

    private static void pause(long millis) {
        try {
            Thread.sleep(millis);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
