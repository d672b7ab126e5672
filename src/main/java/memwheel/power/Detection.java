package memwheel.power;

/**
 * What the findings of one simulated study said of one effect.
 *
 * @param troubled someone had no estimate, the test could not be made, or the sampler warned
 */
public record Detection(int participants, Power.Target target, boolean found, boolean troubled) {}
