package memwheel.running.gaze.eyelink;

import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import memwheel.running.gaze.DeviceException;
import memwheel.running.rig.Rig;

/**
 * What a rig's EyeLink calls itself, and how long its host takes to answer a question.
 *
 * @param version such as {@code EYELINK CL 5.15}
 */
public record LinkTest(String version, double medianMillis, double slowestMillis) {
    private static final int ROUND_TRIPS = 51;
    private static final long PATIENCE_NANOS = 500_000_000;

    /**
     * Connects, measures and disconnects, changing nothing on the host. The library's alerts go to {@code warnings}.
     *
     * @throws DeviceException if the library is missing, or the host does not answer
     */
    public static LinkTest run(Rig rig, Consumer<String> warnings) {
        try (HostConnection host = HostConnection.open(rig.tracker(), rig.screen(), warnings)) {
            // The first also pays for Java's linking to the library.
            roundTripMillis(host.core());
            double[] millis = DoubleStream.generate(() -> roundTripMillis(host.core()))
                    .limit(ROUND_TRIPS)
                    .sorted()
                    .toArray();
            return new LinkTest(host.version(), millis[ROUND_TRIPS / 2], millis[ROUND_TRIPS - 1]);
        }
    }

    private static double roundTripMillis(EyelinkCore core) {
        byte[] reply = new byte[256];
        long start = System.nanoTime();
        boolean sent = core.eyelink_read_request("screen_pixel_coords") == EyelinkCore.OK;
        while (sent && System.nanoTime() - start < PATIENCE_NANOS) {
            if (core.eyelink_read_reply(reply) == EyelinkCore.OK) {
                return (System.nanoTime() - start) / 1e6;
            }
        }
        throw new DeviceException("the EyeLink connected, but then left a question unanswered for half a second;"
                + " check its cable, and that no firewall filters its network");
    }
}
