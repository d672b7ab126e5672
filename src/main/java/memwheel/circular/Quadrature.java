package memwheel.circular;

import java.util.function.DoubleUnaryOperator;
import memwheel.files.Internal;

/** A Gauss–Legendre rule of eight points on each of a row of panels. */
@Internal
public final class Quadrature {
    private static final double[] ABSCISSAS = {
        0.1834346424956498, 0.525532409916329, 0.7966664774136267, 0.9602898564975363
    };
    private static final double[] WEIGHTS = {
        0.362683783378362, 0.31370664587788727, 0.22238103445337448, 0.10122853629037626
    };
    private static final int POINTS = 2 * ABSCISSAS.length;

    private final double[] edges;

    private Quadrature(double[] edges) {
        this.edges = edges;
    }

    /** Panels from 0 to {@code end} that double in width from {@code first} up to {@code widest}: for a peak at 0. */
    public static Quadrature widening(double first, double widest, double end) {
        int panels = 0;
        for (double edge = 0; edge < end; panels++) {
            edge += Math.min(widest, Math.max(first, edge));
        }
        double[] edges = new double[panels + 1];
        for (int i = 1; i <= panels; i++) {
            edges[i] = Math.min(end, edges[i - 1] + Math.min(widest, Math.max(first, edges[i - 1])));
        }
        return new Quadrature(edges);
    }

    /** The ends of the panels, ascending from 0. */
    public double[] edges() {
        return edges.clone();
    }

    public int size() {
        return POINTS * (edges.length - 1);
    }

    public double node(int i) {
        int panel = i / POINTS;
        double offset = (i % 2 == 0 ? -1 : 1) * ABSCISSAS[i % POINTS / 2];
        return edges[panel] + halfWidth(panel) * (1 + offset);
    }

    public double weight(int i) {
        return halfWidth(i / POINTS) * WEIGHTS[i % POINTS / 2];
    }

    public double integrate(DoubleUnaryOperator function) {
        double sum = 0;
        for (int i = 0; i < size(); i++) {
            sum += weight(i) * function.applyAsDouble(node(i));
        }
        return sum;
    }

    private double halfWidth(int panel) {
        return (edges[panel + 1] - edges[panel]) / 2;
    }
}
