package memwheel.running.rig;

/** CIE 1931 tristimulus values. */
public record Xyz(double x, double y, double z) {
    public static final Xyz ZERO = new Xyz(0, 0, 0);

    /** From what a photometer reads: luminance and the chromaticity x, y. */
    public static Xyz ofYxy(double luminance, double chromaX, double chromaY) {
        return luminance == 0
                ? ZERO
                : new Xyz(luminance * chromaX / chromaY, luminance, luminance * (1 - chromaX - chromaY) / chromaY);
    }

    public double chromaX() {
        return x / (x + y + z);
    }

    public double chromaY() {
        return y / (x + y + z);
    }

    public Xyz plus(Xyz other) {
        return new Xyz(x + other.x, y + other.y, z + other.z);
    }

    public Xyz times(double factor) {
        return new Xyz(factor * x, factor * y, factor * z);
    }
}
