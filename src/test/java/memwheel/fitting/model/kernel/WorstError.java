package memwheel.fitting.model.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.Supplier;

/** The largest of many errors, with where it arose, so that a failure shows the worst place in the box. */
final class WorstError {
    private double error = -1;
    private String place = "";

    void note(double difference, Supplier<String> where) {
        if (Double.compare(Math.abs(difference), error) > 0) {
            error = Math.abs(difference);
            place = where.get();
        }
    }

    void isBelow(double limit) {

        assertThat(error).as(place).isBetween(0.0, limit);
    }
}
