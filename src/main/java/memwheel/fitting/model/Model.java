package memwheel.fitting.model;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import memwheel.trials.Trial;

/** An account of trial data. Most are a {@link ReportModel}. A model is immutable and is shared between threads. */
public sealed interface Model permits LikelihoodModel, Estimator {
    ModelDescription about();

    default String name() {
        return about().name();
    }

    default Set<Trait> traits() {
        return Set.of();
    }

    default boolean has(Trait trait) {
        return traits().contains(trait);
    }

    /** Why the model cannot describe trials of this design, beyond what its traits say. */
    default Optional<String> obstacle(Design design) {
        return Optional.empty();
    }

    /** Why its numbers would mean nothing for these trials, which are all that it is offered. */
    default Optional<String> objection(List<Trial> trials) {
        return Optional.empty();
    }

    /** The trials that the model's method leaves out of a fit to these. */
    default Optional<Exclusion> exclusion(List<Trial> trials) {
        return Optional.empty();
    }

    /** Present for a model that is always fitted as a hierarchy. */
    default Optional<Hierarchy> hierarchy() {
        return Optional.empty();
    }
}
