package memwheel.running.sound;

import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import memwheel.running.session.devices.Sound;
import org.lwjgl.openal.AL;
import org.lwjgl.openal.AL10;
import org.lwjgl.openal.ALC;
import org.lwjgl.openal.ALC10;
import org.lwjgl.openal.EXTDisconnect;

/**
 * The system's default sound device. It is opened for the first tone, so a session without tones never touches it.
 * OpenAL takes locks, so tones are started by a thread of their own.
 */
public final class OpenAlSound implements Sound {
    private final Map<SineTone, Voice> voices = new ConcurrentHashMap<>();
    private final Thread player = new Thread(this::startAskedTones, "memwheel-sound");
    private final Consumer<String> warnings;
    private volatile boolean closed;
    private boolean tried;
    private long device;
    private long context;

    /** A tone with an OpenAL source of its own, so that different tones may overlap. */
    private final class Voice implements Tone {
        private final AtomicBoolean asked = new AtomicBoolean();
        private final int source = AL10.alGenSources();

        Voice(SineTone tone) {
            int buffer = AL10.alGenBuffers();
            AL10.alBufferData(buffer, AL10.AL_FORMAT_MONO16, tone.samples(), SineTone.SAMPLES_PER_SECOND);
            AL10.alSourcei(source, AL10.AL_BUFFER, buffer);
            if (AL10.alGetError() != AL10.AL_NO_ERROR) {
                warnings.accept("the sound device has no room for the tone of " + Math.round(tone.hertz())
                        + " Hz, so it is silent; use fewer different tones");
            }
        }

        @Override
        public void play() {
            asked.set(true);
            LockSupport.unpark(player);
        }
    }

    /** Whatever keeps tones from being heard is told to {@code warnings}, on the thread that prepares or closes. */
    public OpenAlSound(Consumer<String> warnings) {
        this.warnings = warnings;
    }

    @Override
    public Tone prepare(double hertz, double seconds) {
        if (!tried) {
            tried = true;
            open();
        }
        return context == 0 ? Tone.SILENT : voices.computeIfAbsent(new SineTone(hertz, seconds), Voice::new);
    }

    private void open() {
        try {
            device = ALC10.alcOpenDevice((ByteBuffer) null);
            context = device == 0 ? 0 : ALC10.alcCreateContext(device, (IntBuffer) null);
        } catch (LinkageError | IllegalStateException e) {
            warnings.accept("no tones are played, since OpenAL could not be loaded (" + e.getMessage() + ")");
            return;
        }
        if (context == 0) {
            warnings.accept("no tones are played, since there is no sound device; connect one and make it the default");
            return;
        }
        ALC10.alcMakeContextCurrent(context);
        AL.createCapabilities(ALC.createCapabilities(device));
        player.setDaemon(true);
        player.start();
    }

    private void startAskedTones() {
        while (!closed) {
            for (Voice voice : voices.values()) {
                if (voice.asked.getAndSet(false)) {
                    AL10.alSourcePlay(voice.source);
                }
            }
            LockSupport.park();
        }
    }

    @Override
    public void close() {
        closed = true;
        LockSupport.unpark(player);
        try {
            player.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return;
        }
        if (context != 0) {
            if (ALC10.alcGetInteger(device, EXTDisconnect.ALC_CONNECTED) == ALC10.ALC_FALSE) {
                warnings.accept("the sound device was lost during this run, so its later tones were not heard");
            }
            ALC10.alcMakeContextCurrent(0);
            ALC10.alcDestroyContext(context);
        }
        if (device != 0) {
            ALC10.alcCloseDevice(device);
        }
        context = 0;
        device = 0;
    }
}
