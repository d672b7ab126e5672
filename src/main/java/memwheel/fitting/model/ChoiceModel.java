package memwheel.fitting.model;

import memwheel.trials.Task;

/** A probability for each answer of one task that has no continuous report. */
public non-sealed interface ChoiceModel extends LikelihoodModel {
    Task task();
}
