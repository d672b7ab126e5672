package memwheel.testing;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;

/** The pixels of a {@link Desktop}, addressed from its centre with y upward. */
public final class Screenshot {
    private final int[] pixels;

    /** A patch of touching pixels: its centre, the direction of its long axis, and its area. */
    public record Blob(double xPx, double yPx, double axisRadians, int area) {
        public double direction() {
            return Math.atan2(yPx, xPx);
        }

        public double eccentricityPx() {
            return Math.hypot(xPx, yPx);
        }
    }

    Screenshot(int[] pixels) {
        this.pixels = pixels;
    }

    /** The screen as Xvfb keeps it in a file, in which the pixels come last. */
    public static Screenshot of(ByteBuffer xwd) {
        int[] pixels = new int[Desktop.WIDTH * Desktop.HEIGHT];
        xwd.slice(xwd.limit() - 4 * pixels.length, 4 * pixels.length)
                .order(ByteOrder.LITTLE_ENDIAN)
                .asIntBuffer()
                .get(pixels);
        return new Screenshot(pixels);
    }

    public int rgb(double xPx, double yPx) {
        return pixels[
                        (int) Math.floor(Desktop.HEIGHT / 2.0 - yPx) * Desktop.WIDTH
                                + (int) Math.floor(Desktop.WIDTH / 2.0 + xPx)]
                & 0xFFFFFF;
    }

    public int rgbAt(double radiusPx, double radians) {
        return rgb(radiusPx * Math.cos(radians), radiusPx * Math.sin(radians));
    }

    public static boolean isColored(int rgb) {
        return difference(rgb, (rgb & 0xFF) * 0x010101) > 20;
    }

    /** The largest difference between two colours in any channel. */
    public static int difference(int a, int b) {
        int red = Math.abs((a >> 16) - (b >> 16));
        int green = Math.abs(((a >> 8) & 0xFF) - ((b >> 8) & 0xFF));
        return Math.max(Math.max(red, green), Math.abs((a & 0xFF) - (b & 0xFF)));
    }

    public int count(IntPredicate color) {
        int count = 0;
        for (int pixel : pixels) {
            count += color.test(pixel & 0xFFFFFF) ? 1 : 0;
        }
        return count;
    }

    /** The patches of pixels of some colours, apart from specks. */
    public List<Blob> blobs(IntPredicate color) {
        BitSet left = new BitSet();
        for (int i = 0; i < pixels.length; i++) {
            if (color.test(pixels[i] & 0xFFFFFF)) {
                left.set(i);
            }
        }
        List<Blob> blobs = new ArrayList<>();
        for (int seed = left.nextSetBit(0); seed >= 0; seed = left.nextSetBit(seed)) {
            List<Integer> members = new ArrayList<>(List.of(seed));
            left.clear(seed);
            for (int i = 0; i < members.size(); i++) {
                for (int step : new int[] {-1, 1, -Desktop.WIDTH, Desktop.WIDTH}) {
                    int next = members.get(i) + step;
                    if (next >= 0 && left.get(next)) {
                        left.clear(next);
                        members.add(next);
                    }
                }
            }
            if (members.size() >= 20) {
                blobs.add(blob(members));
            }
        }
        return blobs;
    }

    private static Blob blob(List<Integer> members) {
        double meanX = members.stream().mapToDouble(Screenshot::x).average().orElseThrow();
        double meanY = members.stream().mapToDouble(Screenshot::y).average().orElseThrow();
        double sine = members.stream()
                .mapToDouble(i -> 2 * (x(i) - meanX) * (y(i) - meanY))
                .sum();
        double cosine = members.stream()
                .mapToDouble(i -> Math.pow(x(i) - meanX, 2) - Math.pow(y(i) - meanY, 2))
                .sum();
        return new Blob(meanX, meanY, Math.atan2(sine, cosine) / 2, members.size());
    }

    private static double x(int index) {
        return index % Desktop.WIDTH + 0.5 - Desktop.WIDTH / 2.0;
    }

    private static double y(int index) {
        return Desktop.HEIGHT / 2.0 - 0.5 - Math.floorDiv(index, Desktop.WIDTH);
    }

    boolean sameAs(Screenshot other) {
        return Arrays.equals(pixels, other.pixels);
    }
}
