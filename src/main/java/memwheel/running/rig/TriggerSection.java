package memwheel.running.rig;

import java.util.Optional;
import memwheel.running.grammar.Unit;
import memwheel.running.rig.TriggerDevice.Pulsing;
import memwheel.running.yaml.Quantity;
import memwheel.running.yaml.YamlNode;

/** Reads {@code triggers} in a rig file, and refuses what the named box cannot do. */
final class TriggerSection {
    private static final long MILLISECOND = 1_000_000;

    /** A file, or an I/O address from 0x100 up: those below it belong to the computer's own controllers. */
    private static final String PARALLEL_PORT = "(?i)/.+|0x0*[1-9a-f][0-9a-f]{2,3}";

    private TriggerSection() {}

    static Rig.TriggerPort read(YamlNode triggers) {
        triggers.allow("device", "port", "baud", "pulse", "gap", "library");
        TriggerDevice device =
                triggers.find("device").map(n -> n.oneOf(TriggerDevice.class)).orElse(TriggerDevice.SERIAL);
        YamlNode port = triggers.get("port");
        if (device != TriggerDevice.PARALLEL) {
            triggers.forbid("only 'device: parallel' needs a library", "library");
        } else if (port.text().matches(PARALLEL_PORT)) {
            triggers.forbid("a parallel port has no speed", "baud");
        } else {
            throw port.error(
                    "'" + port.text() + "' is not a parallel port",
                    "on Linux give its file, like /dev/parport0, and on Windows the start of its I/O range in"
                            + " Device Manager, like 0x378");
        }
        return new Rig.TriggerPort(
                device,
                port.text(),
                triggers.find("baud").map(n -> n.integer(300, 4_000_000)).orElse(device.baud()),
                pulse(triggers, device),
                triggers.find("library").map(YamlNode::text));
    }

    private static Optional<Rig.Pulse> pulse(YamlNode triggers, TriggerDevice device) {
        boolean fixed = device.pulsing() == Pulsing.BOX_FOR_8_MS;
        YamlNode width = triggers.entries().get("pulse");
        long widthNanos = (fixed ? 8 : 10) * MILLISECOND;
        if (width != null) {
            boolean off = width.is("off") || width.is("none");
            if (fixed && (off || nanos(width) != widthNanos)) {
                throw width.error(
                        "the " + device.label() + " box ends every pulse itself, after 8 ms",
                        "remove 'pulse'"
                                + (device == TriggerDevice.MMBT_S
                                        ? ", or set the box's switch to S and write 'device: serial'"
                                        : ""));
            }
            if (off) {
                if (triggers.find("gap").isPresent()) {
                    throw triggers.get("gap")
                            .error("a gap lies between pulses, and they are off", "remove 'gap' or 'pulse'");
                }
                return Optional.empty();
            }
            widthNanos = nanos(width);
            if (device.pulsing() == Pulsing.BOX_AS_TOLD && widthNanos % MILLISECOND != 0) {
                throw width.error("the " + device.label() + " box times its pulse in whole milliseconds", "round it");
            }
        }
        // A recorder that samples often enough to see the pulse will see a gap of the same length.
        return Optional.of(new Rig.Pulse(
                widthNanos, triggers.find("gap").map(TriggerSection::nanos).orElse(widthNanos)));
    }

    private static long nanos(YamlNode time) {
        return Math.round(1e9 * Quantity.measure(time, 0.001, 1, Unit.SECONDS, Unit.MILLISECONDS));
    }
}
