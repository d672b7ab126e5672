package memwheel.study;

import memwheel.model.Model;

/** How many trials a model's fits left out for one reason. */
public record DroppedTrials(Model model, String reason, int count) {}
