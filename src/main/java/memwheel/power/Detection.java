package memwheel.power;

/**
 * What the analysis of one simulated study said of one effect.
 *
 * @param effect its place among those that are tested
 * @param troubled someone had no estimate, the test could not be made, or the sampler warned
 */
public record Detection(int participants, String feature, int effect, boolean found, boolean troubled) {}
