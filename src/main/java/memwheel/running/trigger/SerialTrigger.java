package memwheel.running.trigger;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import memwheel.running.gaze.Clock;
import memwheel.running.gaze.DeviceException;
import memwheel.running.gaze.RingBuffer;
import memwheel.running.rig.Rig;
import memwheel.running.session.devices.Trigger;
import memwheel.running.system.PreciseWait;

/** Sends each code as one byte, 8N1, from a thread of its own, so that the port can never hold up a frame. */
public final class SerialTrigger implements Trigger {

    private static final int WRITE_TIMEOUT_MILLIS = 1000;
    private static final int SHUTDOWN_PATIENCE_SECONDS = 60;
    private static final long IDLE = Long.MAX_VALUE;

    private static final class Event {
        int code;
        long nanos;
    }

    private final RingBuffer<Event> queue = new RingBuffer<>(1 << 16, Event::new);
    private final Clock clock = Clock.startingAt(0);
    private final Thread writer = new Thread(this::writeCodes, "memwheel-triggers");
    private final CountDownLatch closed = new CountDownLatch(1);
    private final SerialPort port;
    private final TriggerLines lines;
    private final Optional<String> failure;
    private volatile long writeDueNanos = IDLE;
    private volatile boolean closing;
    private volatile boolean failed;

    private SerialTrigger(SerialPort port, Rig.TriggerPort settings) {
        this.port = port;
        lines = new TriggerLines(settings.pulse(), this::write, clock, new PreciseWait(clock)::until);
        failure = Optional.of("the trigger port " + settings.port() + " stopped taking codes; check its cable");
    }

    public static SerialTrigger open(Rig.TriggerPort settings) {
        SerialPort port;
        try {
            port = SerialPort.getCommPort(settings.port());
        } catch (SerialPortInvalidPortException e) {
            throw absent(settings);
        }
        port.setComPortParameters(settings.baud(), 8, SerialPort.ONE_STOP_BIT, SerialPort.NO_PARITY);
        port.setComPortTimeouts(SerialPort.TIMEOUT_NONBLOCKING, 0, WRITE_TIMEOUT_MILLIS);
        if (!port.openPort()) {
            // On Windows the library takes any name for a port's, so one that is absent fails only now.
            throw settings.port().matches("(?i)COM\\d+") && ports().noneMatch(settings.port()::equalsIgnoreCase)
                    ? absent(settings)
                    : new DeviceException(
                            "the trigger port " + settings.port()
                                    + " cannot be opened; close other programs that use it and, on Linux, join the group 'dialout'");
        }
        SerialTrigger trigger = new SerialTrigger(port, settings);
        // At Ctrl-C the library closes every port, once these hooks have ended. The session's last codes come first.
        SerialPort.addShutdownHook(new Thread(trigger::awaitClosing, "memwheel-triggers-closing"));
        trigger.lines.rest();
        trigger.writer.setDaemon(true);
        trigger.writer.start();
        return trigger;
    }

    private static DeviceException absent(Rig.TriggerPort settings) {
        String found = ports().collect(Collectors.joining(" and "));
        return new DeviceException(
                "there is no trigger port " + settings.port() + (found.isEmpty() ? "" : ", only " + found)
                        + "; plug it in, or mend 'triggers' in the rig file and give that as --rig");
    }

    private static Stream<String> ports() {
        return Stream.of(SerialPort.getCommPorts()).map(SerialPort::getSystemPortName);
    }

    @Override
    public void send(int code) {
        Event slot = queue.claim();
        if (slot == null) {
            failed = true;
            return;
        }
        slot.code = code;
        slot.nanos = clock.nanos();
        queue.publish();
        LockSupport.unpark(writer);
    }

    /** On Linux and macOS the library ignores its timeout, and tries for ever to write to a port that is full. */
    @Override
    public Optional<String> fault() {
        if (clock.nanos() > writeDueNanos) {
            failed = true;
        }
        return failed ? failure : Optional.empty();
    }

    private void writeCodes() {
        while (!failed && !(closing && queue.peek() == null)) {
            Event event = queue.peek();
            if (event == null) {
                LockSupport.park();
            } else {
                lines.mark(event.code, event.nanos);
                queue.release();
            }
        }
        lines.rest();
    }

    private void write(int code) {
        writeDueNanos = clock.nanos() + TimeUnit.MILLISECONDS.toNanos(2L * WRITE_TIMEOUT_MILLIS);
        if (port.writeBytes(new byte[] {(byte) code}, 1) != 1) {
            failed = true;
        }
        writeDueNanos = IDLE;
    }

    @Override
    public List<String> finish() {
        closing = true;
        LockSupport.unpark(writer);
        try {
            while (writer.isAlive() && fault().isEmpty()) {
                writer.join(100);
            }
            // Closing discards what the driver still holds.
            Thread.sleep(50);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return Stream.concat(writer.isAlive() ? Stream.empty() : lines.delayed().stream(), fault().stream())
                .toList();
    }

    @Override
    public void close() {
        finish();
        port.closePort();
        closed.countDown();
    }

    private void awaitClosing() {
        try {
            closed.await(SHUTDOWN_PATIENCE_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
