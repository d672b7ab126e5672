package memwheel.running.scene;

import java.util.Arrays;

/** The device colours of a wheel's sectors. A display holds one texture for each distinct set. */
public final class Hues {
    private final int[] deviceRgb;
    private final int hash;

    public Hues(int[] deviceRgb) {
        this.deviceRgb = deviceRgb.clone();
        this.hash = Arrays.hashCode(deviceRgb);
    }

    public int count() {
        return deviceRgb.length;
    }

    public int deviceRgb(int sector) {
        return deviceRgb[sector];
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Hues hues && Arrays.equals(deviceRgb, hues.deviceRgb);
    }

    @Override
    public int hashCode() {
        return hash;
    }
}
