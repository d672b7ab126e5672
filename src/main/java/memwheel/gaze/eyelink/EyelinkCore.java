package memwheel.gaze.eyelink;

import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.util.Optional;
import memwheel.gaze.DeviceException;
import org.jspecify.annotations.Nullable;

/**
 * The functions of {@code eyelink_core} that we use, under their C names. An INT16 is a short, as a result too. None of
 * them takes a printf format, so no text of ours or of a user's can be read as one.
 */
interface EyelinkCore extends Library {
    short OK = 0;

    static EyelinkCore load(Optional<String> path) {
        String usual = "eyelink_core";
        if (Platform.isWindows()) {
            usual = "eyelink_core64";
        } else if (Platform.isMac()) {
            usual = "/Library/Frameworks/eyelink_core.framework/Versions/Current/eyelink_core";
        }
        if (!Platform.is64Bit()) {
            throw new DeviceException("the EyeLink needs a 64-bit Java; install one");
        }
        try {
            return Native.load(path.orElse(usual), EyelinkCore.class);
        } catch (UnsatisfiedLinkError e) {
            throw new DeviceException("the EyeLink library " + path.orElse(usual) + " could not be loaded. Install the"
                    + " EyeLink Developers Kit, which is free from SR Research's support forum (sr-research.com/support)."
                    + " If it is in an unusual place, name it as 'library' under 'tracker' in the rig file."
                    + " To pilot without it, use --tracker mouse");
        }
    }

    short set_eyelink_address(String address);

    short open_eyelink_connection(short mode);

    void close_eyelink_connection();

    /** 1 is a live link. The library's own dummy gives −1, and is no tracker. */
    short eyelink_is_connected();

    short eyelink_get_tracker_version(byte[] text);

    short eyelink_timed_command(int millis, String command);

    short eyelink_last_message(byte[] text);

    short eyelink_send_message(String message);

    short open_data_file(String name);

    short close_data_file();

    /** The size received; 0 if cancelled, and negative for an error. */
    int receive_data_file(String source, String destination, short destinationIsFolder);

    void set_offline_mode();

    short start_recording(short fileSamples, short fileEvents, short linkSamples, short linkEvents);

    void stop_recording();

    /** 0 while recording. */
    short check_recording();

    /** 0 if it timed out. */
    short eyelink_wait_for_block_start(int millis, short samples, short events);

    /** 0 left, 1 right, 2 both, −1 none. */
    short eyelink_eye_available();

    short eyelink_reset_data(short clear);

    /** The type of the oldest queued item, or 0 if there is none. The argument must be null. */
    short eyelink_get_next_data(@Nullable Pointer unused);

    short eyelink_get_float_data(Pointer item);

    int eyelink_tracker_msec();

    double eyelink_tracker_double_usec();

    short do_tracker_setup();

    short do_drift_correct(short x, short y, short drawTarget, short allowSetup);

    void exit_calibration();

    short setup_graphic_hook_functions_V2(Pointer hooks);
}
