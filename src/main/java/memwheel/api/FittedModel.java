package memwheel.api;

import java.util.List;
import memwheel.files.Spelling;
import memwheel.fitting.fit.Fit;

/** One model, fitted to one participant's trials of one group: a row of {@code fits.csv}, with its parameters. */
public final class FittedModel {
    /** A parameter or a derived quantity, with its 95% interval. The interval's ends are NaN if it has none. */
    public record Estimate(String name, double value, double lower, double upper, boolean atBound) {}

    private final Fit fit;

    FittedModel(Fit fit) {
        this.fit = fit;
    }

    public String model() {
        return fit.model().name();
    }

    /** The participant; empty for a fit that is pooled over participants. */
    public String id() {
        return fit.id();
    }

    /** Its value of a column that was split by, {@code set_size} included; empty if it spans the column's values. */
    public String group(String column) {
        return fit.unit().factors().get(column);
    }

    /** Empty for a feature with no name, and like {@code color+location} for two reports. */
    public String feature() {
        return fit.unit().featureLabel();
    }

    public int trials() {
        return fit.criteria().orElseThrow().n();
    }

    public int freeParameters() {
        return fit.criteria().orElseThrow().k();
    }

    /** The natural log of the likelihood, with densities per radian. */
    public double logLikelihood() {
        return fit.criteria().orElseThrow().logLik();
    }

    public double aic() {
        return fit.criteria().orElseThrow().aic();
    }

    public double bic() {
        return fit.criteria().orElseThrow().bic();
    }

    public boolean converged() {
        return fit.solution().converged();
    }

    /** Reasons for caution, in plain words. */
    public List<String> warnings() {
        return List.copyOf(fit.warnings());
    }

    public List<Estimate> estimates() {
        return fit.estimates().stream()
                .map(e -> new Estimate(e.name(), e.value(), e.lower(), e.upper(), e.atBound()))
                .toList();
    }

    public Estimate estimate(String name) {
        return estimates().stream()
                .filter(estimate -> estimate.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(model() + " has no " + name + "; "
                        + Spelling.suggest(
                                name, estimates().stream().map(Estimate::name).toList())));
    }
}
