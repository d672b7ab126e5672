package memwheel.study;

import java.util.List;
import java.util.Optional;
import memwheel.trials.Feature;
import memwheel.trials.Trial;

/**
 * A trial as one model takes it: whole, or with one of its two reports.
 *
 * @param place numbers the responses of the whole table, in order; that of this one's first
 * @param alone the trial had no other report
 * @param lack what the model needs and the trial does not have
 */
record Observation(Trial trial, List<Feature> features, int place, boolean alone, Optional<String> lack) {}
