package memwheel.running.rig;

/** A colour in CIE 1976 L*a*b*, relative to the white of the display that shows it. */
public record CieLab(double lightness, double a, double b) {
    public static final CieLab BLACK = new CieLab(0, 0, 0);
    public static final CieLab WHITE = new CieLab(100, 0, 0);

    /** Below this the cube root of the definition gives way to a straight line. */
    private static final double KNEE = 6.0 / 29;

    public static CieLab of(Xyz color, Xyz white) {
        double y = compress(color.y() / white.y());
        return new CieLab(
                116 * y - 16, 500 * (compress(color.x() / white.x()) - y), 200 * (y - compress(color.z() / white.z())));
    }

    /** ΔE76. */
    public double distanceTo(CieLab other) {
        return Math.hypot(lightness - other.lightness, Math.hypot(a - other.a, b - other.b));
    }

    /** Black or white, whichever stands out on this colour. */
    public CieLab contrasting() {
        return lightness < 45 ? WHITE : BLACK;
    }

    private static double compress(double ratio) {
        return ratio > KNEE * KNEE * KNEE ? Math.cbrt(ratio) : ratio / (3 * KNEE * KNEE) + 4.0 / 29;
    }

    static double expand(double compressed) {
        return compressed > KNEE ? compressed * compressed * compressed : 3 * KNEE * KNEE * (compressed - 4.0 / 29);
    }
}
