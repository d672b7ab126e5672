package memwheel.fitting.model.activation;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import memwheel.circular.Angles;
import memwheel.circular.Quadrature;
import memwheel.fitting.model.Design;
import memwheel.fitting.model.ModelDescription;
import memwheel.fitting.model.Parameter;
import memwheel.fitting.model.Pointwise;
import memwheel.fitting.model.Recall;
import memwheel.fitting.model.ReportModel;
import memwheel.fitting.model.Trait;
import memwheel.fitting.model.Values;

/** p(e) ∝ exp(c √(κ/2π) exp(κ(cos e − 1))). */
public final class Sdm implements ReportModel {
    /** The density before it is normalised, scaled to 1 at its peak. */
    private record Curve(double amplitude, double kappa) {
        static Curve of(Values p) {
            return new Curve(p.get("c") * Math.sqrt(p.get("kappa") / Angles.TWO_PI), p.get("kappa"));
        }

        double at(double error) {
            return Math.exp(logAtCosine(Math.cos(error)));
        }

        double logAtCosine(double cosine) {
            return amplitude * (Math.exp(kappa * (cosine - 1)) - 1);
        }

        /** Panels over [0, π] that begin narrower than the peak. */
        Quadrature panels() {
            return Quadrature.widening(0.5 / Math.sqrt(1 + kappa * (1 + amplitude)), 0.5, Math.PI);
        }
    }

    @Override
    public ModelDescription about() {
        return new ModelDescription(
                "sdm",
                "Signal discrimination",
                "Every value has an activation that peaks at the target, and is chosen by Luce's rule.",
                "Oberauer (2023), Psychological Review 130, 841–852");
    }

    @Override
    public Set<Trait> traits() {
        return Set.of(Trait.ONE_SET_SIZE);
    }

    @Override
    public List<Parameter> parameters(Design design) {
        return List.of(
                Parameter.positive("c", 0.001, 1e4, 4)
                        .meaning("how strongly the target is activated")
                        .definedFrom(0, 1e6),
                Parameter.concentration("kappa", 3).meaning("how narrowly activation spreads around the target"));
    }

    @Override
    public Density density(Values p) {
        Curve curve = Curve.of(p);
        double logArea = Math.log(2 * curve.panels().integrate(curve::at));
        return recall -> curve.logAtCosine(recall.cosine(0)) - logArea;
    }

    /** The derivative of the log density is that of the exponent, less its mean over all errors. */
    @Override
    public Optional<Function<Values, Pointwise<Recall>>> densityWithGradient() {
        return Optional.of(p -> {
            Curve curve = Curve.of(p);
            Quadrature panels = curve.panels();
            double half = 0;
            double meanTuning = 0;
            double meanNarrowing = 0;
            for (int i = 0; i < panels.size(); i++) {
                double fall = Math.cos(panels.node(i)) - 1;
                double tuning = Math.exp(curve.kappa * fall);
                double mass = panels.weight(i) * Math.exp(curve.amplitude * (tuning - 1));
                half += mass;
                meanTuning += mass * tuning;
                meanNarrowing += mass * tuning * fall;
            }
            double area = 2 * half;
            double usualTuning = meanTuning / half;
            double usualNarrowing = meanNarrowing / half;
            double amplitudeByC = Math.sqrt(curve.kappa / Angles.TWO_PI);
            double amplitudeByKappa = curve.kappa > 0 ? curve.amplitude / (2 * curve.kappa) : 0;
            int byC = p.indexOf("c");
            int byKappa = p.indexOf("kappa");
            return (recall, gradient) -> {
                double fall = recall.cosine(0) - 1;
                double tuning = Math.exp(curve.kappa * fall);
                double density = Math.exp(curve.amplitude * (tuning - 1)) / area;
                gradient[byC] += density * amplitudeByC * (tuning - usualTuning);
                gradient[byKappa] += density
                        * (amplitudeByKappa * (tuning - usualTuning)
                                + curve.amplitude * (tuning * fall - usualNarrowing));
                return density;
            };
        });
    }

    /** By rejection from the staircase that has the curve's value at the inner edge of each panel. */
    @Override
    public Simulator simulator(Values p) {
        Curve curve = Curve.of(p);
        double[] edges = curve.panels().edges();
        double[] areaTo = new double[edges.length];
        for (int i = 1; i < edges.length; i++) {
            areaTo[i] = areaTo[i - 1] + curve.at(edges[i - 1]) * (edges[i] - edges[i - 1]);
        }
        return (recall, rng) -> {
            while (true) {
                double area = rng.nextDouble() * areaTo[edges.length - 1];
                int panel = 0;
                while (areaTo[panel + 1] < area) {
                    panel++;
                }
                double error = rng.nextDouble(edges[panel], edges[panel + 1]);
                if (rng.nextDouble() * curve.at(edges[panel]) < curve.at(error)) {
                    return rng.nextBoolean() ? error : -error;
                }
            }
        };
    }

    @Override
    public List<Values> starts(Design design) {
        return List.of(
                Values.NONE,
                Values.of("c", 0.7).with("kappa", 40),
                Values.of("c", 3).with("kappa", 0.7));
    }
}
