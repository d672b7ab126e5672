package memwheel.model.slots;

import static memwheel.circular.Angles.UNIFORM;

import java.util.ArrayList;
import java.util.List;
import memwheel.circular.Angles;
import memwheel.circular.VonMises;
import memwheel.model.Citations;
import memwheel.model.Design;
import memwheel.model.ModelDescription;
import memwheel.model.Parameter;
import memwheel.model.ReportModel;
import memwheel.model.ResponseSources;
import memwheel.model.Values;

/** p(e) = min(K/N, 1) VM(e; κ) + the rest U. */
public final class Slots implements ReportModel {
    @Override
    public ModelDescription about() {
        return new ModelDescription(
                "slots",
                "Slots",
                "A fixed number of items is held at one precision, and the rest are guessed.",
                Citations.ZHANG_LUCK);
    }

    /** Past the largest set size, more capacity changes nothing. */
    @Override
    public List<Parameter> parameters(Design design) {
        int most = Math.max(3, design.largestSetSize());
        return List.of(
                Parameter.between("capacity", 0, most, 2.5)
                        .definedFrom(0, 1000)
                        .withCorners(design.setSizes().stream()
                                .filter(setSize -> setSize < most)
                                .map(Integer::doubleValue)
                                .toList()),
                Parameter.concentration("kappa", 10));
    }

    @Override
    public SourcedDensity density(Values p) {
        VonMises noise = VonMises.of(p.get("kappa"));
        double capacity = p.get("capacity");
        return recall -> {
            double held = Math.min(capacity / recall.setSize(), 1);
            return ResponseSources.of(held * noise.densityAtCosine(recall.cosine(0)), (1 - held) * UNIFORM);
        };
    }

    @Override
    public Simulator simulator(Values p) {
        VonMises noise = VonMises.of(p.get("kappa"));
        double capacity = p.get("capacity");
        return (recall, rng) -> rng.nextDouble() < capacity / recall.setSize() ? noise.sample(rng) : Angles.random(rng);
    }

    @Override
    public List<Values> starts(Design design) {
        return startsFor(design);
    }

    /**
     * Each set size that the capacity passes loses its guesses, so there can be a peak below every one of them, and
     * another where a few precise reports stand out from many guesses.
     */
    static List<Values> startsFor(Design design) {
        List<Values> starts = new ArrayList<>();
        for (int setSize : design.setSizes()) {
            starts.add(Values.of("capacity", setSize - 0.3).with("kappa", 16.0 / setSize));
        }
        starts.add(Values.of("capacity", 0.25 * design.setSizes().get(0)).with("kappa", 30));
        return starts;
    }
}
