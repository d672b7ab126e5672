package memwheel.scene;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;

/** The form of something drawn, about its own centre. Sizes are in pixels. */
public sealed interface Figure {
    /** The furthest that the figure reaches from its centre, however it is turned. Text is fitted to the screen. */
    double reachPx();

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
    }

    record Cross(double sizePx, double thicknessPx) implements Figure {
        @Override
        public double reachPx() {
            return Math.hypot(sizePx, thicknessPx) / 2;
        }
    }

    /** Equilateral, with a point upward. */
    record Triangle(double sidePx) implements Figure {
        @Override
        public double reachPx() {
            return sidePx / Math.sqrt(3);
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

    /** Centred lines, wrapped to the screen. The size is the font's em. */
    record Text(String text, double sizePx) implements Figure {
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
