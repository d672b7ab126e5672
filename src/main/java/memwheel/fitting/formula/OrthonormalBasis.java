package memwheel.fitting.formula;

import java.util.ArrayList;
import java.util.List;
import memwheel.circular.Vectors;
import org.apache.commons.math3.util.MathArrays;

/** The span of some vectors, by Gram–Schmidt. */
final class OrthonormalBasis {
    /** A vector lies in the span if less than this part of its length, or of 1 if that is more, is outside. */
    private static final double DEPENDENT = 1e-7;

    private final List<double[]> vectors = new ArrayList<>();

    /** Widens the span, and says whether the vector lay outside it. */
    boolean add(double[] vector) {
        double[] rest = vector.clone();
        vectors.forEach(earlier -> Vectors.add(rest, -Vectors.dot(rest, earlier), earlier));
        double length = Math.sqrt(Vectors.dot(rest, rest));
        return length > DEPENDENT * Math.max(1, Math.sqrt(Vectors.dot(vector, vector)))
                && vectors.add(MathArrays.scale(1 / length, rest));
    }

    List<double[]> vectors() {
        return List.copyOf(vectors);
    }
}
