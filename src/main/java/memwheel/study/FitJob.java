package memwheel.study;

import memwheel.model.Model;
import memwheel.model.Values;

/** One model to be put to one batch of trials, with the values of the parameters that are not free. */
record FitJob(Model model, TrialBatch batch, Values fixed) {}
