package memwheel.fitting.inference;

/**
 * How one iteration of the sampler went.
 *
 * @param acceptance the mean Metropolis acceptance probability along the trajectory
 * @param divergent the trajectory flew apart
 * @param depth how often the trajectory was doubled
 * @param saturated it was cut off at its longest, before it turned back
 * @param energy the Hamiltonian of the state that was drawn
 */
public record Transition(double acceptance, boolean divergent, int depth, boolean saturated, double energy) {}
