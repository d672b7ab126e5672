package memwheel.trigger;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import memwheel.gaze.DeviceException;
import memwheel.gaze.RingBuffer;
import memwheel.rig.Rig;
import memwheel.session.devices.Trigger;

/** Sends each code as one byte, 8N1, from a thread of its own, so that the port can never hold up a frame. */
public final class SerialTrigger implements Trigger {
    private static final int WRITE_TIMEOUT_MILLIS = 1000;

    private final RingBuffer<byte[]> queue = new RingBuffer<>(1 << 16, () -> new byte[1]);
    private final SerialPort port;
    private final Optional<String> failure;
    private final Thread writer = new Thread(this::writeCodes, "memwheel-triggers");
    private volatile boolean closing;
    private volatile boolean failed;

    private SerialTrigger(SerialPort port, String name) {
        this.port = port;
        this.failure = Optional.of("the trigger port " + name + " stopped taking codes; check its cable");
    }

    public static SerialTrigger open(Rig.TriggerPort settings) {
        SerialPort port;
        try {
            port = SerialPort.getCommPort(settings.port());
        } catch (SerialPortInvalidPortException e) {
            throw new DeviceException("there is no trigger port " + settings.port()
                    + "; plug it in, or mend 'triggers' in the rig file and give that as --rig");
        }
        port.setComPortParameters(settings.baud(), 8, SerialPort.ONE_STOP_BIT, SerialPort.NO_PARITY);
        port.setComPortTimeouts(SerialPort.TIMEOUT_NONBLOCKING, 0, WRITE_TIMEOUT_MILLIS);
        if (!port.openPort()) {
            throw new DeviceException("the trigger port " + settings.port()
                    + " cannot be opened; close other programs that use it and, on Linux, join the group 'dialout'");
        }
        SerialTrigger trigger = new SerialTrigger(port, settings.port());
        trigger.writer.setDaemon(true);
        trigger.writer.start();
        return trigger;
    }

    @Override
    public void send(int code) {
        byte[] slot = queue.claim();
        if (slot == null) {
            failed = true;
            return;
        }
        slot[0] = (byte) code;
        queue.publish();
        LockSupport.unpark(writer);
    }

    @Override
    public Optional<String> fault() {
        return failed ? failure : Optional.empty();
    }

    private void writeCodes() {
        while (!failed && !(closing && queue.peek() == null)) {
            byte[] code = queue.peek();
            if (code == null) {
                LockSupport.park();
            } else if (port.writeBytes(code, 1) == 1) {
                queue.release();
            } else {
                failed = true;
            }
        }
    }

    /** Sends what is still queued, and closes the port. */
    @Override
    public void close() {
        closing = true;
        LockSupport.unpark(writer);
        try {
            writer.join(2L * WRITE_TIMEOUT_MILLIS);
            // Closing discards what the driver still holds.
            Thread.sleep(50);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        port.closePort();
    }
}
