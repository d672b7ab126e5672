package memwheel.power;

import java.util.List;

/**
 * The outcomes of one simulated study. Each smaller number of participants is the first so many of the largest.
 *
 * @param real whether the effects were there; if not, finding one is a false positive
 */
public record SimulatedStudy(int trials, boolean real, List<Detection> detections) {}
