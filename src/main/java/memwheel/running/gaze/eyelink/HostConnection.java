package memwheel.running.gaze.eyelink;

import java.util.Optional;
import java.util.function.Consumer;
import memwheel.running.gaze.DeviceException;
import memwheel.running.rig.Screen;
import memwheel.running.rig.TrackerSettings;

/** An open link to an EyeLink's host, with our hooks installed. It is never the library's dummy, or any mock. */
record HostConnection(EyelinkCore core, SetupHooks hooks) implements AutoCloseable {
    private static final int COMMAND_MILLIS = 500;

    /** The library's alerts go to {@code warnings}, from any thread. */
    static HostConnection open(TrackerSettings settings, Screen screen, Consumer<String> warnings) {
        EyelinkCore core = EyelinkCore.load(settings.library());
        HostConnection host = new HostConnection(core, new SetupHooks(core, screen, warnings));
        try {
            host.connect(settings.address());
        } catch (DeviceException e) {
            host.close();
            throw e;
        }
        return host;
    }

    private void connect(String address) {
        hooks.install();
        if (core.set_eyelink_address(address) != EyelinkCore.OK) {
            throw new DeviceException("'" + address + "' is not an address; mend 'tracker' in the rig file");
        }
        short result = core.open_eyelink_connection(EyelinkCore.NO);
        if (result != EyelinkCore.OK || !isLive()) {
            throw new DeviceException("no EyeLink answered at " + address + " (code " + result
                    + "); check that its host software is running, the cable, and this computer's network address");
        }
    }

    boolean isLive() {
        return core.eyelink_is_connected() == 1;
    }

    /** Such as {@code EYELINK CL 5.15}. */
    String version() {
        return EyelinkCore.text(core::eyelink_get_tracker_version);
    }

    /** Sends a command. If the host refuses it, this says so, with the host's reason. */
    Optional<String> send(String command) {
        if (core.eyelink_timed_command(COMMAND_MILLIS, command) == EyelinkCore.OK) {
            return Optional.empty();
        }
        String reply = EyelinkCore.text(core::eyelink_last_message);
        return Optional.of("the EyeLink refused '" + command + "' (" + (reply.isEmpty() ? "no reply" : reply) + ")");
    }

    @Override
    public void close() {
        core.close_eyelink_connection();
        hooks.uninstall();
    }
}
