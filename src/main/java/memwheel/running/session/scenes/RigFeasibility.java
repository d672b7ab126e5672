package memwheel.running.session.scenes;

import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import memwheel.circular.Seeds;
import memwheel.files.Decimals;
import memwheel.running.experiment.Experiment;
import memwheel.running.experiment.forms.Fill;
import memwheel.running.experiment.forms.Menu;
import memwheel.running.experiment.forms.Text;
import memwheel.running.experiment.items.Attribute;
import memwheel.running.experiment.items.CircularSpace;
import memwheel.running.experiment.items.ItemRef;
import memwheel.running.experiment.items.ItemSet;
import memwheel.running.experiment.items.ItemValue;
import memwheel.running.experiment.items.ValuePool;
import memwheel.running.experiment.stimuli.Source;
import memwheel.running.experiment.stimuli.Stimulus;
import memwheel.running.experiment.trial.Condition;
import memwheel.running.experiment.trial.PlannedTrial;
import memwheel.running.experiment.trial.Scoresheet;
import memwheel.running.rig.CieLab;
import memwheel.running.rig.ColorWheel;
import memwheel.running.rig.Rig;
import memwheel.running.scene.Figure;
import memwheel.running.scene.Mark;

/** What a rig cannot give an experiment: room on the screen, colours, and durations in whole frames. */
public record RigFeasibility(Experiment experiment, Rig rig) {
    /** Enough random trials to bring any stimulus within a pixel of the furthest that it can go. */
    private static final int TRIALS = 400;

    private static final int MOST_PHASES = 6000;

    /** Clipping by less than this would be reported as 0. */
    private static final double LEAST_DELTA_E = 0.05;

    /** Less than this is no more than the glow of a real screen's black. */
    private static final double NOTICEABLE_DELTA_E = 2;

    /** How far something can reach from the screen's centre, to either side and up or down. */
    public record Reach(double acrossPx, double upPx) {
        Reach orFurther(Reach other) {
            return new Reach(Math.max(acrossPx, other.acrossPx), Math.max(upPx, other.upPx));
        }
    }

    /** The reach of all the stimuli together. */
    public Reach reach() {
        return reaches().values().stream().reduce(new Reach(0, 0), Reach::orFurther);
    }

    /** Each stimulus that can reach past the screen's edge, and by how much. */
    public List<String> offScreen() {
        return reaches().entrySet().stream()
                .filter(stimulus -> overshootPx(stimulus.getValue()) > 0.5)
                .map(stimulus -> "'" + stimulus.getKey() + "' can reach " + Math.round(overshootPx(stimulus.getValue()))
                        + " px past the edge of the " + rig.screen().widthPx() + " x "
                        + rig.screen().heightPx() + " screen")
                .toList();
    }

    private double overshootPx(Reach reach) {
        return Math.max(
                reach.acrossPx() - rig.screen().widthPx() / 2.0,
                reach.upPx() - rig.screen().heightPx() / 2.0);
    }

    /** Passes on each display of many random trials, as the marks of each stimulus. */
    private void survey(Consumer<Map<Stimulus, List<Mark>>> action) {
        SceneBuilder scenes = new SceneBuilder(experiment, rig);
        List<Condition> variants = experiment.variants();
        int phases = variants.stream()
                .mapToInt(condition -> condition.phases().size())
                .max()
                .orElse(1);
        for (int i = 0; i < Math.max(Math.min(TRIALS, MOST_PHASES / phases), variants.size()); i++) {
            Scoresheet sheet = new Scoresheet(
                    PlannedTrial.sample(variants.get(i % variants.size()), Seeds.stream(0, "layout", i)));
            for (int phase = 0; phase < sheet.plan().jitter().size(); phase++) {
                Map<Stimulus, List<Mark>> display = new LinkedHashMap<>();
                for (Stimulus stimulus : Stream.concat(
                                sheet.plan().condition().scenery().stream(),
                                sheet.plan().phase(phase).stimuli().stream())
                        .toList()) {
                    // A text is fitted to the screen, and making all that it could say takes long.
                    if (!(stimulus.form() instanceof Text) || i < variants.size()) {
                        display.put(stimulus, scenes.marksOf(stimulus, sheet, phase));
                    }
                }
                action.accept(display);
            }
        }
    }

    private Map<String, Reach> reaches() {
        Map<String, Reach> reaches = new LinkedHashMap<>();
        survey(display -> display.forEach((stimulus, marks) -> marks.stream()
                .filter(any -> !(stimulus.form() instanceof Fill))
                .forEach(mark -> reaches.merge(stimulus.name(), reachOf(mark), Reach::orFurther))));
        return reaches;
    }

    /** Each stimulus whose items can lie on each other, or by chance on those of another, and how often they do. */
    public List<String> overlaps() {
        Map<List<String>, DoubleSummaryStatistics> shares = new LinkedHashMap<>();
        survey(display -> {
            List<Stimulus> ofItems = display.keySet().stream()
                    .filter(stimulus -> !stimulus.sources().containsValue(new Source.Picked()))
                    .filter(stimulus -> stimulus.of()
                            .filter(items -> items.picks() == ItemRef.Picks.ANY || stimulus.form() instanceof Menu)
                            .isPresent())
                    .toList();
            for (int i = 0; i < ofItems.size(); i++) {
                for (Stimulus other : ofItems.subList(0, i + 1)) {
                    Stimulus one = ofItems.get(i);
                    boolean alone = one.equals(other);
                    if (alone
                            ? display.getOrDefault(one, List.of()).size() > 1
                            : !one.of().equals(other.of()) && (isDrawnApart(one) || isDrawnApart(other))) {
                        shares.computeIfAbsent(
                                        alone ? List.of(one.name()) : List.of(other.name(), one.name()),
                                        names -> new DoubleSummaryStatistics())
                                .accept(
                                        overlap(
                                                        display.getOrDefault(one, List.of()),
                                                        display.getOrDefault(other, List.of()),
                                                        alone)
                                                ? 100
                                                : 0);
                    }
                }
            }
        });
        // Two stimuli that always coincide are meant to.
        return shares.entrySet().stream()
                .filter(share -> share.getValue().getSum() > 0
                        && (share.getKey().size() == 1 || share.getValue().getMin() == 0))
                .map(share ->
                        "the items of '" + String.join("' and '", share.getKey()) + "' lie on each other in about "
                                + Math.max(1, Math.round(share.getValue().getAverage())) + " of 100 displays; "
                                + (share.getKey().size() == 1
                                        ? "give their locations more 'separation' or 'apart'"
                                        : "give the later set 'location: new'"))
                .toList();
    }

    /** Whether it shows a further set whose places are drawn with no regard to other items. */
    private boolean isDrawnApart(Stimulus stimulus) {
        return experiment.variants().get(0).items().sets().stream()
                .skip(1)
                .anyMatch(set -> set instanceof ItemSet.Made made
                        && made.name().equals(stimulus.of().orElseThrow().set())
                        && made.spaces().containsKey(Attribute.LOCATION)
                        && !made.rules().containsKey(Attribute.LOCATION));
    }

    private static boolean overlap(List<Mark> these, List<Mark> those, boolean same) {
        return IntStream.range(0, these.size())
                .anyMatch(i -> those.subList(0, same ? i : those.size()).stream()
                        .anyMatch(other -> overlap(these.get(i), other)));
    }

    /** Judged by the circles within them, so that this is never said of marks that are merely close. */
    private static boolean overlap(Mark a, Mark b) {
        double cores = Math.min(a.figure().halfWidthPx(), a.figure().halfHeightPx())
                + Math.min(b.figure().halfWidthPx(), b.figure().halfHeightPx());
        return Math.hypot(a.xPx() - b.xPx(), a.yPx() - b.yPx()) < cores - 1;
    }

    /** The patterns whose contrast this display cannot reach about their mean colour. */
    private Stream<String> clippedContrasts() {
        return experiment.variants().stream()
                .flatMap(Condition::stimuli)
                .filter(stimulus -> stimulus.form().contrast() > 0)
                .flatMap(stimulus -> {
                    Optional<CieLab> mean = stimulus.source(Attribute.COLOR).isEmpty()
                            ? Optional.of(experiment.background())
                            : fixedColor(stimulus);
                    return mean
                            .map(color -> rig.colorimetry()
                                    .mostContrast(rig.colorimetry().deviceRgb(color)))
                            .filter(most -> most < stimulus.form().contrast() - 0.02)
                            .map(
                                    most -> "'" + stimulus.name() + "' can have a contrast of at most "
                                            + Decimals.rounded(most, 2)
                                            + " about its mean colour, and is clipped; use a mid-gray background, or less contrast")
                            .stream();
                })
                .distinct();
    }

    private static Optional<CieLab> fixedColor(Stimulus stimulus) {
        return stimulus.sources().get(Attribute.COLOR) instanceof Source.Fixed fixed
                ? Optional.of(((ItemValue.Color) fixed.value()).color())
                : Optional.empty();
    }

    private static Reach reachOf(Mark mark) {
        Figure figure = mark.figure();
        double cos = Math.abs(Math.cos(mark.turnRadians()));
        double sin = Math.abs(Math.sin(mark.turnRadians()));
        return new Reach(
                Math.abs(mark.xPx())
                        + Math.min(figure.reachPx(), figure.halfWidthPx() * cos + figure.halfHeightPx() * sin),
                Math.abs(mark.yPx())
                        + Math.min(figure.reachPx(), figure.halfWidthPx() * sin + figure.halfHeightPx() * cos));
    }

    /** The colour wheels of which this display must clip some hues. */
    public List<ColorWheel> clippedWheels() {
        return experiment
                .spaces()
                .flatMap(space ->
                        space instanceof CircularSpace.Colors colors ? colors.circle().stream() : Stream.empty())
                .distinct()
                .filter(wheel -> wheel.clippingOn(rig.colorimetry()).worstDeltaE() > LEAST_DELTA_E)
                .toList();
    }

    /** The wheels and the single colours that are clipped, in words. */
    public List<String> outOfGamut() {
        Stream<String> wheels = clippedWheels().stream().map(wheel -> {
            ColorWheel.Clipping clipping = wheel.clippingOn(rig.colorimetry());
            return clipping.hues() + " of the " + ColorWheel.HUES
                    + " hues of the colour wheel are outside this display's gamut," + " and are clipped by up to ΔE76 "
                    + Decimals.rounded(clipping.worstDeltaE(), 1);
        });
        Stream<ItemValue.Color> listed = experiment
                .spaces()
                .flatMap(space -> space instanceof CircularSpace.Colors colors
                        ? colors.listed().stream().map(color -> named("of some of the wheel", color))
                        : space instanceof ValuePool pool
                                ? pool.values().stream()
                                        .filter(ItemValue.Color.class::isInstance)
                                        .map(ItemValue.Color.class::cast)
                                : Stream.empty());
        Stream<ItemValue.Color> stimuli = experiment.variants().stream()
                .flatMap(Condition::stimuli)
                .flatMap(stimulus ->
                        fixedColor(stimulus).map(color -> named("of '" + stimulus.name() + "'", color)).stream());
        Stream<String> single = Stream.of(
                        Stream.of(named("of the background", experiment.background())), listed, stimuli)
                .flatMap(Function.identity())
                .distinct()
                .filter(named -> named.color().distanceTo(rig.colorimetry().shown(named.color())) > NOTICEABLE_DELTA_E)
                .map(named -> "the colour " + named.text() + " is outside this display's gamut, and is clipped");
        return Stream.of(wheels, single, clippedContrasts())
                .flatMap(Function.identity())
                .distinct()
                .toList();
    }

    private static ItemValue.Color named(String name, CieLab color) {
        return new ItemValue.Color(color, name, Double.NaN);
    }
}
