package memwheel.running.session.devices;

/** The loudspeaker. */
public interface Sound extends AutoCloseable {
    Sound NONE = (hertz, seconds) -> Tone.SILENT;

    /** A tone that is ready to be played, as often as is wanted. */
    interface Tone {
        Tone SILENT = () -> {};

        /** Starts it, or starts it again. It neither blocks nor allocates. */
        void play();
    }

    /**
     * Makes a pure tone, which may take a while, so it is not for use within a trial. Asking again for the same tone
     * costs nothing. Where there is no sound device, the tone is silent.
     */
    Tone prepare(double hertz, double seconds);

    @Override
    default void close() {}
}
