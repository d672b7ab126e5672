package memwheel.model.slots;

import static memwheel.circular.Angles.UNIFORM;

import java.util.List;
import java.util.stream.IntStream;
import memwheel.circular.VonMises;
import memwheel.model.Citations;
import memwheel.model.Design;
import memwheel.model.Likelihood;
import memwheel.model.ModelDescription;
import memwheel.model.Parameter;
import memwheel.model.PerSetSize;
import memwheel.model.Recall;
import memwheel.model.ReportModel;
import memwheel.model.ResponseSources;
import memwheel.model.Values;
import memwheel.trials.Trial;

/** An item has ⌊K/N⌋ slots, or one more with probability (K mod N)/N. With s slots its error is VM(e; sκ). */
public final class SlotsAveraging implements ReportModel {
    private static final int MOST_SLOTS = 20;

    /** The two numbers of slots that an item can have. With none, κ is 0 and the report is a guess. */
    record Allocation(int fewest, double chanceOfMore, VonMises withFewest, VonMises withMore) {
        static Allocation of(Values p, int setSize) {
            double each = p.get("capacity") / setSize;
            int fewest = (int) each;
            double kappa = p.get("kappa");
            return new Allocation(
                    fewest, each - fewest, VonMises.of(fewest * kappa), VonMises.of((fewest + 1) * kappa));
        }
    }

    @Override
    public ModelDescription about() {
        return new ModelDescription(
                "slots-averaging",
                "Slots and averaging",
                "Slots are shared out among the items, and an item with several is held more precisely.",
                Citations.ZHANG_LUCK);
    }

    @Override
    public List<Parameter> parameters(Design design) {
        List<Double> corners = IntStream.range(1, MOST_SLOTS)
                .filter(slots -> design.setSizes().stream().anyMatch(setSize -> slots % setSize == 0))
                .mapToObj(slots -> (double) slots)
                .toList();
        return List.of(
                Parameter.between("capacity", 0, MOST_SLOTS, 2.5)
                        .definedFrom(0, 1000)
                        .withCorners(corners),
                Parameter.concentration("kappa", 7));
    }

    @Override
    public SourcedDensity density(Values p) {
        PerSetSize<Allocation> allocations = new PerSetSize<>(setSize -> Allocation.of(p, setSize));
        return recall -> {
            Allocation slots = allocations.get(recall.setSize());
            double cosine = recall.cosine(0);
            double more = slots.chanceOfMore * slots.withMore.densityAtCosine(cosine);
            double rest = 1 - slots.chanceOfMore;
            return slots.fewest == 0
                    ? ResponseSources.of(more, rest * UNIFORM)
                    : ResponseSources.of(more + rest * slots.withFewest.densityAtCosine(cosine), 0);
        };
    }

    @Override
    public Likelihood likelihood(List<Trial> trials) {
        return new SlotsLikelihood(Recall.all(trials));
    }

    @Override
    public Simulator simulator(Values p) {
        PerSetSize<Allocation> allocations = new PerSetSize<>(setSize -> Allocation.of(p, setSize));
        return (recall, rng) -> {
            Allocation slots = allocations.get(recall.setSize());
            return (rng.nextDouble() < slots.chanceOfMore ? slots.withMore : slots.withFewest).sample(rng);
        };
    }

    @Override
    public List<Values> starts(Design design) {
        List<Values> starts = Slots.startsFor(design);
        // With more slots than items there are no guesses, and further peaks.
        for (double slotsEach : new double[] {1.4, 2.4}) {
            starts.add(
                    Values.of("capacity", slotsEach * design.largestSetSize()).with("kappa", 2 / slotsEach));
        }
        return starts;
    }
}
