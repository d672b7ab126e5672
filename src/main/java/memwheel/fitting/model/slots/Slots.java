package memwheel.fitting.model.slots;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import memwheel.circular.Angles;
import memwheel.fitting.model.Citations;
import memwheel.fitting.model.Design;
import memwheel.fitting.model.ModelDescription;
import memwheel.fitting.model.Parameter;
import memwheel.fitting.model.PerSetSize;
import memwheel.fitting.model.Pointwise;
import memwheel.fitting.model.Recall;
import memwheel.fitting.model.ResponseSources;
import memwheel.fitting.model.SourcedModel;
import memwheel.fitting.model.Values;
import memwheel.fitting.model.kernel.Concentration;

/**
 * K slots for N items. With s slots an item's error is VM(e; sκ), and with none it is guessed.
 *
 * @param averaging whether an item can have several: ⌊K/N⌋, or one more with probability (K mod N)/N. Otherwise it has
 *     one with probability min(K/N, 1)
 */
public record Slots(boolean averaging) implements SourcedModel {
    private static final int MOST_SLOTS = 20;

    /** The two numbers of slots that an item can have. */
    private record Allocation(int fewest, double chanceOfMore, Concentration withFewest, Concentration withMore) {}

    private Allocation allocation(Values p, int setSize) {
        double each = p.get("capacity") / setSize;
        int fewest = averaging ? (int) each : 0;
        double kappa = p.get("kappa");
        return new Allocation(
                fewest,
                Math.min(1, each - fewest),
                Concentration.times(fewest, kappa),
                Concentration.times(fewest + 1, kappa));
    }

    @Override
    public ModelDescription about() {
        return new ModelDescription(
                averaging ? "slots-averaging" : "slots",
                averaging ? "Slots and averaging" : "Slots",
                averaging
                        ? "Slots are shared out among the items, and an item with several is held more precisely."
                        : "A fixed number of items is held at one precision, and the rest are guessed.",
                Citations.ZHANG_LUCK);
    }

    /** Without averaging, capacity past the largest set size changes nothing. */
    @Override
    public List<Parameter> parameters(Design design) {
        int most = averaging ? MOST_SLOTS : Math.max(3, design.largestSetSize());
        List<Double> corners = IntStream.range(1, most)
                .filter(slots -> design.setSizes().stream().anyMatch(n -> averaging ? slots % n == 0 : slots == n))
                .mapToObj(slots -> (double) slots)
                .toList();
        return List.of(
                Parameter.upTo("capacity", most, 2.5)
                        .meaning("how many slots there are")
                        .definedFrom(0, 1000)
                        .withCorners(corners),
                Parameter.concentration("kappa", averaging ? 7 : 10).meaning("how precise one slot is"));
    }

    @Override
    public SourcedDensity density(Values p) {
        PerSetSize<Allocation> allocations = new PerSetSize<>(setSize -> allocation(p, setSize));
        return recall -> {
            Allocation slots = allocations.get(recall.setSize());
            double few =
                    Math.log1p(-slots.chanceOfMore) + slots.withFewest.error().logDensity(recall.error());
            double more = Math.log(slots.chanceOfMore) + slots.withMore.error().logDensity(recall.error());
            ResponseSources parts = ResponseSources.ofLogs(1, j -> more, few);
            // The lesser number of slots makes a guess only if it is none.
            return slots.fewest == 0
                    ? parts
                    : ResponseSources.ofLogs(1, j -> parts.logTotal(), Double.NEGATIVE_INFINITY);
        };
    }

    /** With f(s) the density for s slots, the derivative in the capacity is (f(s + 1) − f(s)) / N, unless slots go spare. */
    @Override
    public Optional<Function<Values, Pointwise<Recall>>> densityWithGradient() {
        return Optional.of(p -> {
            PerSetSize<Allocation> allocations = new PerSetSize<>(setSize -> allocation(p, setSize));
            double capacity = p.get("capacity");
            int byCapacity = p.indexOf("capacity");
            int byKappa = p.indexOf("kappa");
            return (recall, gradient) -> {
                Allocation slots = allocations.get(recall.setSize());
                double cosine = recall.cosine(0);
                double few = slots.fewest == 0 ? Angles.UNIFORM : slots.withFewest.density(cosine);
                double more = slots.withMore.density(cosine);
                double chance = slots.chanceOfMore;
                gradient[byCapacity] += averaging || capacity <= recall.setSize() ? (more - few) / recall.setSize() : 0;
                gradient[byKappa] += (1 - chance) * few * slots.withFewest.score(cosine)
                        + chance * more * slots.withMore.score(cosine);
                return (1 - chance) * few + chance * more;
            };
        });
    }

    @Override
    public Simulator simulator(Values p) {
        PerSetSize<Allocation> allocations = new PerSetSize<>(setSize -> allocation(p, setSize));
        return (recall, rng) -> {
            Allocation slots = allocations.get(recall.setSize());
            return (rng.nextDouble() < slots.chanceOfMore ? slots.withMore : slots.withFewest)
                    .error()
                    .sample(rng);
        };
    }

    /**
     * Each set size that the capacity passes loses its guesses, so there can be a peak below every one of them, and
     * another where a few precise reports stand out from many guesses. Several slots for each item give further peaks.
     */
    @Override
    public List<Values> starts(Design design) {
        List<Values> starts = new ArrayList<>();
        for (int setSize : design.setSizes()) {
            starts.add(Values.of("capacity", setSize - 0.3).with("kappa", 16.0 / setSize));
        }
        starts.add(Values.of("capacity", 0.25 * design.setSizes().get(0)).with("kappa", 30));
        if (averaging) {
            for (double each : new double[] {1.4, 2.4}) {
                starts.add(Values.of("capacity", each * design.largestSetSize()).with("kappa", 2 / each));
            }
        }
        return starts;
    }
}
