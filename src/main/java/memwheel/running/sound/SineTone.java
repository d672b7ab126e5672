package memwheel.running.sound;

/** A sine at half of full scale, which rises and falls along a raised cosine so that it does not click. */
record SineTone(double hertz, double seconds) {
    static final int SAMPLES_PER_SECOND = 48_000;
    private static final double RAMP_SECONDS = 0.005;

    short[] samples() {
        short[] samples = new short[(int) Math.max(1, Math.round(seconds * SAMPLES_PER_SECOND))];
        double ramp = Math.min(RAMP_SECONDS, seconds / 2);
        for (int i = 0; i < samples.length; i++) {
            double time = (double) i / SAMPLES_PER_SECOND;
            double envelope = (1 - Math.cos(Math.PI * Math.min(1, Math.min(time, seconds - time) / ramp))) / 2;
            samples[i] = (short) Math.round(Short.MAX_VALUE / 2.0 * envelope * Math.sin(2 * Math.PI * hertz * time));
        }
        return samples;
    }
}
