package memwheel.running.experiment.items;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import memwheel.circular.Angles;
import org.junit.jupiter.api.Test;

class ShapeSpaceTest {
    private static final int POINTS = 180;

    /** Each shape's radius in each direction. */
    private static final double[][] RADII = IntStream.range(0, 360)
            .mapToObj(degrees ->
                    new ShapeSpace.Contours().figure(degrees, 2, false).radius())
            .map(series -> IntStream.range(0, POINTS)
                    .mapToDouble(point -> IntStream.range(0, series.size())
                            .mapToDouble(k -> series.get(k).cos() * Math.cos(Angles.TWO_PI * k * point / POINTS)
                                    + series.get(k).sin() * Math.sin(Angles.TWO_PI * k * point / POINTS))
                            .sum())
                    .toArray())
            .toArray(double[][]::new);

    /** The RMS difference of two shapes' radii, with the second turned, and mirrored if the sense is −1. */
    private static double distance(int a, int b, int turn, int sense) {
        double squares = 0;
        for (int point = 0; point < POINTS; point++) {
            double gap = RADII[a][point] - RADII[b % 360][Math.floorMod(sense * point + turn, POINTS)];
            squares += gap * gap;
        }
        return Math.sqrt(squares / POINTS);
    }

    @Test
    void everyContourIsClosedRoundItsCentreAndFitsItsSize() {
        DoubleSummaryStatistics radii =
                Stream.of(RADII).flatMapToDouble(DoubleStream::of).summaryStatistics();
        assertThat(radii.getMin()).isGreaterThan(0.25);
        assertThat(radii.getMax()).isBetween(0.9, 1.0);
    }

    @Test
    void distanceDependsOnTheDifferenceInAngleAlone() {
        for (int apart : new int[] {1, 20, 90, 180}) {
            for (int shape = 0; shape < 360; shape++) {
                assertThat(distance(shape, shape + apart, 0, 1))
                        .isCloseTo(distance(0, 180, 0, 1) * Math.sin(Math.toRadians(apart / 2.0)), within(1e-12));
            }
        }
    }

    /** Turned or mirrored at will, no shape comes as close to a distant one as it is to its neighbour 20° away. */
    @Test
    void noShapeIsAnotherTurnedOrMirrored() {
        double least = Double.MAX_VALUE;
        for (int a = 0; a < 360; a += 5) {
            for (int b = a; b <= a + 180; b += 5) {
                for (int turn = 0; turn < POINTS; turn++) {
                    least = Math.min(least, distance(a, b, turn, -1));
                    least = b - a < 30 ? least : Math.min(least, distance(a, b, turn, 1));
                }
            }
        }
        assertThat(least).isGreaterThan(distance(0, 20, 0, 1));
    }
}
