package memwheel.circular;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import memwheel.files.Internal;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/** A Gauss–Legendre rule of eight points on each of a row of panels. */
@Internal
public final class Quadrature {
    private static final int POINTS = 8;
    private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(POINTS);

    private final double[] edges;

    private Quadrature(double[] edges) {
        this.edges = edges;
    }

    /** Panels from 0 to {@code end} that double in width from {@code first} up to {@code widest}: for a peak at 0. */
    public static Quadrature widening(double first, double widest, double end) {
        DoubleStream starts =
                DoubleStream.iterate(0, edge -> edge < end, edge -> edge + Math.min(widest, Math.max(first, edge)));
        return new Quadrature(DoubleStream.concat(starts, DoubleStream.of(end)).toArray());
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
        return edges[panel] + halfWidth(panel) * (1 + RULE.getPoint(i % POINTS));
    }

    public double weight(int i) {
        return halfWidth(i / POINTS) * RULE.getWeight(i % POINTS);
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
