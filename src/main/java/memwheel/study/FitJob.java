package memwheel.study;

import memwheel.model.Model;
import memwheel.model.Priors;
import memwheel.model.Values;

/**
 * One model to be put to one batch of trials.
 *
 * @param fixed the values of the parameters that are not free
 * @param priors those of the plan, if the model has them
 * @param pool the column that a hierarchical model pools over
 */
record FitJob(Model model, TrialBatch batch, Values fixed, Priors priors, String pool) {}
