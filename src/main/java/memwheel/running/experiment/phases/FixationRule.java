package memwheel.running.experiment.phases;

import memwheel.running.rig.Length;

/**
 * What counts as fixating.
 *
 * @param holdSeconds how long gaze must stay within the radius before a trial goes on
 * @param blinkSeconds the longest loss of the pupil that is forgiven; 0 forgives none
 * @param timeOutSeconds how long the participant waits, and is told why, after an aborted trial
 */
public record FixationRule(Length radius, double holdSeconds, double blinkSeconds, double timeOutSeconds) {}
