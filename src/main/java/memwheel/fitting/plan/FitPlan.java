package memwheel.fitting.plan;

import java.util.List;

/** Some jobs, and what was left out of them. */
public record FitPlan(List<FitJob> jobs, Omissions omissions) {}
