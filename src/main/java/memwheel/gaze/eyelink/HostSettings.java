package memwheel.gaze.eyelink;

import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import memwheel.rig.Screen;
import memwheel.rig.TrackerSettings;

/** The commands that configure the host for a rig. */
final class HostSettings {
    private static final String EVENTS = "LEFT,RIGHT,FIXATION,SACCADE,BLINK,BUTTON,INPUT";
    private static final String SAMPLES = "LEFT,RIGHT,GAZE,GAZERES,AREA,STATUS,INPUT";

    private HostSettings() {}

    /** The screen's pixels, from the top left. */
    static String pixelFrame(Screen screen) {
        return "0 0 " + (screen.widthPx() - 1) + " " + (screen.heightPx() - 1);
    }

    /** For a host that names itself like {@code EYELINK CL 5.15}. */
    static List<String> commands(TrackerSettings settings, Screen screen, String version) {
        Matcher major = Pattern.compile("(\\d{1,3})\\.\\d").matcher(version);
        String headTarget = major.find() && Integer.parseInt(major.group(1)) >= 4 ? ",HTARGET" : "";
        return Stream.concat(
                        Stream.of(
                                "screen_pixel_coords = " + pixelFrame(screen),
                                "file_event_filter = " + EVENTS + ",MESSAGE",
                                "link_event_filter = " + EVENTS + ",FIXUPDATE",
                                "file_sample_data = " + SAMPLES + ",HREF,RAW,BUTTON" + headTarget,
                                "link_sample_data = " + SAMPLES + headTarget,
                                "calibration_type = " + settings.calibration()),
                        settings.commands().stream())
                .toList();
    }

    /**
     * A name for the host's data file. It has room for eight characters, and a name that is used again overwrites, so
     * it is made of the time and of chance, never of the participant's id.
     */
    static String dataFileName() {
        String seconds = Long.toString(Instant.now().getEpochSecond() % (long) Math.pow(36, 5), 36);
        String chance = Integer.toString(ThreadLocalRandom.current().nextInt(36 * 36, 36 * 36 * 36), 36);
        return (seconds + chance).toUpperCase(Locale.ROOT) + ".edf";
    }
}
