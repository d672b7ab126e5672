package memwheel.running.rig;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.joml.Matrix3d;

/**
 * How a display makes colours. This is the one place where colour is corrected: CIELAB goes to XYZ by the display's
 * white, to linear channels by its primaries, is clipped in each channel, and is encoded by that channel's curve. A
 * device colour is the int {@code 0xRRGGBB}, so that a probe can follow the pointer without allocating.
 */
public final class Colorimetry {
    /** IEC 61966-2-1: the Rec. 709 primaries, whose sum is D65. */
    public static final Colorimetry SRGB = new Colorimetry(
            List.of(
                    new Channel(Xyz.ofYxy(0.2126390, 0.64, 0.33), OptionalDouble.empty()),
                    new Channel(Xyz.ofYxy(0.7151687, 0.30, 0.60), OptionalDouble.empty()),
                    new Channel(Xyz.ofYxy(0.0721923, 0.15, 0.06), OptionalDouble.empty())),
            Xyz.ofYxy(1, 0.3127, 0.3290),
            Xyz.ZERO);

    /** A channel further than this outside 0..1 is out of gamut; less is rounding in the constants. */
    private static final double SLACK = 1e-5;

    /**
     * One of the three lights of a pixel.
     *
     * @param full what it adds to black at full drive
     * @param gamma the exponent of its power law; absent for the sRGB curve
     */
    public record Channel(Xyz full, OptionalDouble gamma) {
        double drive(double linear) {
            if (gamma.isPresent()) {
                return Math.pow(linear, 1 / gamma.getAsDouble());
            }
            return linear <= 0.0031308 ? 12.92 * linear : 1.055 * Math.pow(linear, 1 / 2.4) - 0.055;
        }

        double linear(double drive) {
            if (gamma.isPresent()) {
                return Math.pow(drive, gamma.getAsDouble());
            }
            return drive <= 0.04045 ? drive / 12.92 : Math.pow((drive + 0.055) / 1.055, 2.4);
        }
    }

    private final List<Channel> channels;
    private final Xyz white;
    private final Xyz black;
    private final Matrix3d toLinear = new Matrix3d();

    /** Takes the red, green and blue channels, in that order. */
    public Colorimetry(List<Channel> channels, Xyz white, Xyz black) {
        this.channels = List.copyOf(channels);
        this.white = white;
        this.black = black;
        for (int i = 0; i < 3; i++) {
            Xyz full = channels.get(i).full();
            toLinear.setColumn(i, full.x(), full.y(), full.z());
        }
        if (!(toLinear.determinant() > 1e-3 * Math.pow(white.y(), 3))) {
            throw new IllegalArgumentException("red, green and blue do not span a gamut");
        }
        toLinear.invert();
    }

    public List<Channel> channels() {
        return channels;
    }

    public Xyz white() {
        return white;
    }

    public Xyz black() {
        return black;
    }

    /** The luminance of black, as a share of what the three channels add to it. */
    public double blackShare() {
        return black.y()
                / (channels.get(0).full().y()
                        + channels.get(1).full().y()
                        + channels.get(2).full().y());
    }

    /** The highest contrast that a pattern can have about this device colour, before it is clipped at either end. */
    public double mostContrast(int deviceRgb) {
        return IntStream.range(0, 3)
                .mapToDouble(i -> channels.get(i).linear(((deviceRgb >> (16 - 8 * i)) & 0xFF) / 255.0))
                .filter(linear -> linear > 0)
                .map(linear -> Math.min(linear, 1 - linear) / (linear + blackShare()))
                .min()
                .orElse(0);
    }

    public int deviceRgb(CieLab color) {
        return deviceRgb(color.lightness(), color.a(), color.b());
    }

    public int deviceRgb(double lightness, double a, double b) {
        int rgb = 0;
        for (int i = 0; i < 3; i++) {
            rgb = (rgb << 8) | (int) Math.round(255 * channels.get(i).drive(clip(linear(i, lightness, a, b))));
        }
        return rgb;
    }

    public boolean canShow(CieLab color) {
        return IntStream.range(0, 3)
                .mapToDouble(i -> linear(i, color.lightness(), color.a(), color.b()))
                .allMatch(linear -> linear >= -SLACK && linear <= 1 + SLACK);
    }

    /** The colour that appears when this one is asked for: itself, unless it is clipped. */
    public CieLab shown(CieLab color) {
        return CieLab.of(light(i -> clip(linear(i, color.lightness(), color.a(), color.b()))), white);
    }

    /** The light that a device colour gives. */
    public Xyz light(int deviceRgb) {
        return light(i -> channels.get(i).linear(((deviceRgb >> (16 - 8 * i)) & 0xFF) / 255.0));
    }

    private Xyz light(IntToDoubleFunction linear) {
        Xyz sum = black;
        for (int i = 0; i < 3; i++) {
            sum = sum.plus(channels.get(i).full().times(linear.applyAsDouble(i)));
        }
        return sum;
    }

    public CieLab lab(int deviceRgb) {
        return CieLab.of(light(deviceRgb), white);
    }

    private double linear(int channel, double lightness, double a, double b) {
        double compressedY = (lightness + 16) / 116;
        return toLinear.get(0, channel) * (white.x() * CieLab.expand(compressedY + a / 500) - black.x())
                + toLinear.get(1, channel) * (white.y() * CieLab.expand(compressedY) - black.y())
                + toLinear.get(2, channel) * (white.z() * CieLab.expand(compressedY - b / 200) - black.z());
    }

    private static double clip(double linear) {
        return Math.max(0, Math.min(1, linear));
    }
}
