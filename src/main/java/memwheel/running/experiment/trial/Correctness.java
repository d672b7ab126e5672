package memwheel.running.experiment.trial;

import java.util.Optional;

/** How a response or a row was judged. */
enum Correctness {
    NONE,
    RIGHT,
    WRONG;

    static Correctness of(boolean right) {
        return right ? RIGHT : WRONG;
    }

    Correctness and(Correctness other) {
        return this == NONE || other == WRONG ? other : this;
    }

    Optional<Boolean> asFlag() {
        return this == NONE ? Optional.empty() : Optional.of(this == RIGHT);
    }

    /** As a condition: 1, 0 or missing. */
    double asNumber() {
        return this == NONE ? Double.NaN : this == RIGHT ? 1 : 0;
    }
}
