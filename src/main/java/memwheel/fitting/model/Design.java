package memwheel.fitting.model;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import memwheel.trials.ChoiceTrial;
import memwheel.trials.DiscreteReport;
import memwheel.trials.Feature;
import memwheel.trials.QuadTrial;
import memwheel.trials.ReportTrial;
import memwheel.trials.Task;
import memwheel.trials.Trial;

/**
 * What the trials of one fit have that decides a model's parameters.
 *
 * @param reported the reported or compared features; for dual reports, in the order of the responses
 * @param cues the features that cued the target
 * @param setSizes ascending; empty for quad trials
 * @param levels the highest level of quad trials on ordered levels; otherwise 0
 * @param choices the tasks of any choices
 * @param confounded the set sizes above 1 at which no discrete report can tell a swap from a guess
 */
public record Design(
        List<Feature> reported,
        List<Feature> cues,
        List<Integer> setSizes,
        int levels,
        Set<Task> choices,
        List<Integer> confounded) {
    private static final int MOST_LISTED = 64;

    /** A design with no choices. */
    public Design(List<Feature> reported, List<Feature> cues, List<Integer> setSizes, int levels) {
        this(reported, cues, setSizes, levels, Set.of(), List.of());
    }

    public static Design of(List<? extends Trial> trials) {
        Set<Feature> reported = EnumSet.noneOf(Feature.class);
        Set<Feature> cues = EnumSet.noneOf(Feature.class);
        BitSet setSizes = new BitSet();
        BitSet ofMenus = new BitSet();
        BitSet telling = new BitSet();
        int levels = 0;
        Set<Task> choices = EnumSet.noneOf(Task.class);
        for (Trial trial : trials) {
            if (trial instanceof ReportTrial report) {
                reported.addAll(report.reported());
                report.cue().ifPresent(cues::add);
                setSizes.set(report.setSize());
            } else if (trial instanceof ChoiceTrial choice) {
                reported.addAll(choice.features());
                choice.cue().ifPresent(cues::add);
                setSizes.set(choice.items().setSize());
                choices.add(choice.task());
                int size = choice.items().setSize();
                if (choice.task() == Task.DISCRETE && size > 1 && !telling.get(size)) {
                    ofMenus.set(size);
                    telling.set(
                            size,
                            DiscreteReport.of(choice)
                                    .filter(DiscreteReport::tellsSwapsFromGuesses)
                                    .isPresent());
                }
            } else if (trial instanceof QuadTrial quad) {
                reported.add(quad.feature());
                levels = Math.max(levels, highestLevel(quad));
            }
        }
        List<Feature> ordered = !trials.isEmpty()
                        && trials.get(0) instanceof ReportTrial first
                        && first.responses().size() == reported.size()
                ? first.reported()
                : List.copyOf(reported);
        ofMenus.andNot(telling);
        return new Design(
                ordered,
                List.copyOf(cues),
                setSizes.stream().boxed().toList(),
                levels,
                choices,
                ofMenus.stream().boxed().toList());
    }

    /** Designs among which a model shows every parameter that it can have. */
    public static List<Design> possible(LikelihoodModel model) {
        List<Integer> every = IntStream.rangeClosed(1, MOST_LISTED).boxed().toList();
        List<Design> designs = new ArrayList<>();
        for (List<Integer> setSizes : List.of(List.of(2), every)) {
            for (Feature feature : Feature.values()) {
                Feature other = feature == Feature.COLOR ? Feature.ORIENTATION : Feature.COLOR;
                List<Feature> cue = List.of(feature == Feature.LOCATION ? Feature.SHAPE : Feature.LOCATION);
                if (feature != Feature.UNNAMED) {
                    designs.add(new Design(List.of(feature, other), cue, setSizes, MOST_LISTED));
                }
                if (!(model instanceof DualReportModel)) {
                    designs.add(new Design(List.of(feature), cue, setSizes, MOST_LISTED, Task.CHOICES, List.of()));
                }
            }
        }
        return designs;
    }

    /** Its part with one set size. */
    public Design at(int setSize) {
        return new Design(
                reported,
                cues,
                List.of(setSize),
                levels,
                choices,
                confounded.contains(setSize) ? List.of(setSize) : List.of());
    }

    /** Whether a report can be of a non-target, and be told from a guess. */
    public boolean hasSwaps() {
        return setSizes.stream().anyMatch(size -> size > 1 && !confounded.contains(size));
    }

    public int largestSetSize() {
        return setSizes.isEmpty() ? 0 : setSizes.get(setSizes.size() - 1);
    }

    /** The reported features and then the cues, each once. */
    public List<Feature> features() {
        List<Feature> features = new ArrayList<>(reported);
        cues.stream().filter(cue -> !reported.contains(cue)).forEach(features::add);
        return features;
    }

    private static int highestLevel(QuadTrial quad) {
        return quad.scale() == QuadTrial.Scale.LEVELS
                ? (int) Math.max(
                        Math.max(quad.a().first(), quad.a().second()),
                        Math.max(quad.b().first(), quad.b().second()))
                : 0;
    }
}
