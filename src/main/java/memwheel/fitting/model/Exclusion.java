package memwheel.fitting.model;

import java.util.function.Predicate;
import memwheel.trials.Trial;

/** A rule that leaves trials out of a fit, and the reason to give for it. */
public record Exclusion(String reason, Predicate<Trial> applies) {}
