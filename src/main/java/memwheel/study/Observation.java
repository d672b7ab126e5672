package memwheel.study;

import java.util.List;
import memwheel.trials.Feature;
import memwheel.trials.Trial;

/**
 * A trial as one model takes it: whole, or with one of its two reports.
 *
 * @param place numbers the responses of the whole table, in order; that of this one's first
 * @param alone the trial had no other report
 */
record Observation(Trial trial, List<Feature> features, int place, boolean alone) {}
