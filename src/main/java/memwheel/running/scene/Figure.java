package memwheel.running.scene;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** The form of something drawn, about its own centre. Sizes are in pixels. */
public sealed interface Figure {
    /** The furthest that the figure reaches from its centre, however it is turned. Text is fitted to the screen. */
    double reachPx();

    /** Half the sides of the box that holds it, before it is turned. */
    default double halfWidthPx() {
        return reachPx();
    }

    default double halfHeightPx() {
        return reachPx();
    }

    record Disc(double radiusPx) implements Figure {
        @Override
        public double reachPx() {
            return radiusPx;
        }
    }

    /** The radius runs to the middle of the line. */
    record Ring(double radiusPx, double thicknessPx) implements Figure {
        @Override
        public double reachPx() {
            return radiusPx + thicknessPx / 2;
        }
    }

    /** A rectangle, which lies horizontal until it is turned. */
    record Bar(double lengthPx, double thicknessPx) implements Figure {
        @Override
        public double reachPx() {
            return Math.hypot(lengthPx, thicknessPx) / 2;
        }

        @Override
        public double halfWidthPx() {
            return lengthPx / 2;
        }

        @Override
        public double halfHeightPx() {
            return thicknessPx / 2;
        }
    }

    /**
     * Whatever a shader paints: the function {@code paint} in {@code shaders/figures/SHADER.glsl}.
     *
     * @param sizeXPx with {@code sizeYPx}, as its cover says; the shader's {@code size}
     * @param numbers the shader's {@code numbers}, at most 16
     * @param hues the shader's {@code image}
     */
    record Pattern(
            String shader,
            Cover cover,
            double sizeXPx,
            double sizeYPx,
            int copies,
            List<Double> numbers,
            Optional<Hues> hues)
            implements Figure {
        /** The pixels that a pattern may paint. */
        public enum Cover {
            /** The sizes are half the sides. */
            BOX,
            /** The first size is the radius. */
            DISC,
            /** The radius, and half the thickness. */
            BAND,
            /** Copies, each with the second size as its radius, which {@code SHADER.place.glsl} keeps within the first. */
            SWARM
        }

        public static Pattern of(String shader, Cover cover, double sizeXPx, double sizeYPx, double... numbers) {
            return new Pattern(
                    shader,
                    cover,
                    sizeXPx,
                    sizeYPx,
                    1,
                    DoubleStream.of(numbers).boxed().toList(),
                    Optional.empty());
        }

        public Pattern times(int count) {
            return new Pattern(shader, cover, sizeXPx, sizeYPx, count, numbers, hues);
        }

        public Pattern with(Hues colors) {
            return new Pattern(shader, cover, sizeXPx, sizeYPx, copies, numbers, Optional.of(colors));
        }

        @Override
        public double reachPx() {
            return switch (cover) {
                case BOX -> Math.hypot(sizeXPx, sizeYPx);
                case DISC -> sizeXPx;
                case BAND, SWARM -> sizeXPx + sizeYPx;
            };
        }

        @Override
        public double halfWidthPx() {
            return cover == Cover.BOX ? sizeXPx : reachPx();
        }

        @Override
        public double halfHeightPx() {
            return cover == Cover.BOX ? sizeYPx : reachPx();
        }
    }

    /** A picture, fitted into a box of its size, which may be less high than wide. If it is tinted, its lightest parts take the mark's colour and the rest are darker. */
    record Image(Artwork artwork, double sizePx, boolean tinted, double mostHeightPx) implements Figure {
        public Image(Artwork artwork, double sizePx, boolean tinted) {
            this(artwork, sizePx, tinted, sizePx);
        }

        @Override
        public double reachPx() {
            return sizePx / 2;
        }
    }

    /** A ring of equal sectors. The first is centred on the rightward horizontal; they go on counter-clockwise. */
    record Wheel(Ring ring, Hues hues) implements Figure {
        @Override
        public double reachPx() {
            return ring.reachPx();
        }
    }

    /** A closed curve, whose radius in each direction is a Fourier series in units of half the size. */
    record Contour(double sizePx, boolean filled, List<Harmonic> radius) implements Figure {
        @Override
        public double reachPx() {
            return sizePx / 2;
        }
    }

    /** The term {@code cos × cos kθ + sin × sin kθ}, where k is its place in the series, from 0. */
    record Harmonic(double cos, double sin) {}

    /** A file of dark lines on white, used as a stencil. If filled, all that the lines enclose is painted too. */
    record Stencil(double sizePx, boolean filled, Path image) implements Figure {
        @Override
        public double reachPx() {
            return sizePx / 2;
        }
    }

    /** Centred lines, wrapped to the screen and shrunk to fit it or their own height. The size is the font's em. */
    record Text(String text, double sizePx, double mostHeightPx) implements Figure {
        public Text(String text, double sizePx) {
            this(text, sizePx, Double.POSITIVE_INFINITY);
        }

        /** A letter is about six tenths of an em wide. */
        public double roughHalfWidthPx() {
            return Math.max(
                            0.5,
                            0.3 * text.lines().mapToInt(String::length).max().orElse(0))
                    * sizePx;
        }

        @Override
        public double reachPx() {
            return sizePx / 2;
        }
    }

    /** A camera frame: RGBA bytes in a direct buffer, top row first. */
    record Picture(int columns, int rows, ByteBuffer rgba, double widthPx) implements Figure {
        @Override
        public double reachPx() {
            return Math.hypot(widthPx, widthPx * rows / columns) / 2;
        }
    }
}
