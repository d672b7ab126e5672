package memwheel.fitting.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import memwheel.circular.Angles;
import memwheel.circular.Seeds;
import memwheel.fitting.model.catalog.Responder;
import memwheel.trials.ChoiceTrial;
import memwheel.trials.Feature;
import memwheel.trials.Items;
import memwheel.trials.Labels;
import memwheel.trials.QuadTrial;
import memwheel.trials.ReportTrial;
import memwheel.trials.Response;
import memwheel.trials.Task;
import memwheel.trials.Trial;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ListSampler;

/** Simulated trials of one participant, with uniformly random items and responses until a model answers them. */
public final class RandomTrials {
    private final String id;
    private final UniformRandomProvider rng;
    private int row;

    public RandomTrials(String id, long seed) {
        this.id = id;
        this.rng = Seeds.stream(seed, id);
    }

    /** Colour cued by location, this many at each set size. */
    public List<Trial> colorReports(int each, int... setSizes) {
        List<Trial> trials = new ArrayList<>();
        for (int setSize : setSizes) {
            trials.addAll(reports(each, setSize, Feature.LOCATION, Feature.COLOR));
        }
        return trials;
    }

    public List<Trial> reports(int count, int setSize, Feature cue, Feature... reported) {
        return IntStream.range(0, count)
                .<Trial>mapToObj(i -> report(Task.MEMORY, setSize, cue, reported))
                .toList();
    }

    /** Discrete reports of items that all differ, each answered by a guess. */
    public List<Trial> discrete(int count, int setSize, int options) {
        List<Integer> palette = IntStream.range(0, options).boxed().toList();
        List<Trial> trials = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            List<String> values = ListSampler.sample(rng, palette, setSize).stream()
                    .map(value -> "c" + value)
                    .collect(Collectors.toList());
            ListSampler.shuffle(rng, values);
            String choice = "c" + rng.nextInt(options);
            Labels labels = Labels.NONE
                    .with("options", Integer.toString(options))
                    .with("item_values", String.join("|", values));
            trials.add(new ChoiceTrial(
                    id,
                    ++row,
                    Task.DISCRETE,
                    Items.ofSize(setSize),
                    Optional.empty(),
                    Optional.empty(),
                    choice,
                    Optional.of(choice.equals(values.get(0))),
                    1,
                    labels));
        }
        return trials;
    }

    public List<Trial> perception(int count, Feature feature) {
        return IntStream.range(0, count)
                .<Trial>mapToObj(i -> report(Task.PERCEPTION, 1, Feature.LOCATION, feature))
                .toList();
    }

    /** Quad trials on the circle, or on this many levels if that is above 0. */
    public List<Trial> quads(int count, Feature feature, int levels) {
        QuadTrial.Scale scale = levels > 0 ? QuadTrial.Scale.LEVELS : QuadTrial.Scale.RADIANS;
        return IntStream.range(0, count)
                .<Trial>mapToObj(i -> new QuadTrial(
                        id, ++row, feature, scale, pair(levels), pair(levels), rng.nextBoolean(), 1, Labels.NONE))
                .toList();
    }

    /** The trials as answered by {@code MODEL[:name=value,...]}. */
    public List<Trial> answered(String observer, List<Trial> trials) {
        Responder responder = Responder.parse(observer);
        return trials.stream().map(trial -> responder.answer(trial, rng)).toList();
    }

    /** Shorthand for answered colour reports. */
    public static List<Trial> observer(String id, String observer, int each, int... setSizes) {
        RandomTrials random = new RandomTrials(id, 1);
        return random.answered(observer, random.colorReports(each, setSizes));
    }

    /** The trial with its reports moved to these deviations from the target. */
    public static ReportTrial withErrors(Trial trial, double... errors) {
        ReportTrial report = (ReportTrial) trial;
        return report.withResponses(IntStream.range(0, errors.length)
                .mapToObj(i -> Recall.of(report, report.reported().get(i)).answered(errors[i]))
                .toList());
    }

    private ReportTrial report(Task task, int setSize, Feature cue, Feature... reported) {
        Items items = Items.ofSize(setSize).with(cue, angles(setSize));
        List<Response> responses = new ArrayList<>();
        for (Feature feature : reported) {
            items = items.with(feature, angles(setSize));
            responses.add(new Response(feature, Angles.random(rng)));
        }
        return new ReportTrial(id, ++row, task, items, Optional.of(cue), responses, Labels.NONE);
    }

    private double[] angles(int count) {
        return rng.doubles(count, -Math.PI, Math.PI).toArray();
    }

    private QuadTrial.Pair pair(int levels) {
        return levels > 0
                ? new QuadTrial.Pair(rng.nextInt(levels) + 1, rng.nextInt(levels) + 1)
                : new QuadTrial.Pair(Angles.random(rng), Angles.random(rng));
    }

    /** Colour reports at one set size in one cell of a design, whose columns and levels alternate in {@code cell}. */
    public List<Trial> inCell(String observer, int count, int setSize, String... cell) {
        return labelled(answered(observer, colorReports(count, setSize)), cell);
    }

    public static List<Trial> labelled(List<Trial> trials, String... cell) {
        return trials.stream()
                .map(it -> {
                    Labels labels = it.labels();
                    for (int i = 0; i < cell.length; i += 2) {
                        labels = labels.with(cell[i], cell[i + 1]);
                    }
                    return it.withLabels(labels);
                })
                .toList();
    }
}
