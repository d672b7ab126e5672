package memwheel.session.scenes;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import memwheel.circular.Seeds;
import memwheel.experiment.Condition;
import memwheel.experiment.Experiment;
import memwheel.experiment.schedule.PlannedTrial;
import memwheel.experiment.stimuli.FeatureSpaces;
import memwheel.files.Decimals;
import memwheel.rig.ColorWheel;
import memwheel.rig.Rig;
import memwheel.scene.Figure;
import memwheel.scene.Mark;

/** What a rig cannot give an experiment: room on the screen, colours, and durations in whole frames. */
public record RigFeasibility(Experiment experiment, Rig rig) {
    /** Enough random trials to bring any stimulus within a pixel of the furthest that it can go. */
    private static final int TRIALS = 400;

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

    private Map<String, Reach> reaches() {
        SceneBuilder scenes = new SceneBuilder(experiment, rig);
        Map<String, Reach> reaches = new LinkedHashMap<>();
        int trials = Math.max(TRIALS, experiment.conditions().size());
        for (int i = 0; i < trials; i++) {
            Condition condition =
                    experiment.conditions().get(i % experiment.conditions().size());
            PlannedTrial trial = PlannedTrial.draw(1, 1, 1, condition, Seeds.stream(0, "layout", i));
            condition.phases().stream()
                    .flatMap(phase -> phase.stimuli().stream())
                    .distinct()
                    .forEach(stimulus -> {
                        for (Mark mark : scenes.build(List.of(stimulus), trial, new ResponseState(trial), 0, List.of())
                                .now()
                                .marks()) {
                            reaches.merge(stimulus.name(), reachOf(mark), Reach::orFurther);
                        }
                    });
        }
        return reaches;
    }

    private static Reach reachOf(Mark mark) {
        double wide = mark.figure().reachPx();
        double tall = wide;
        if (mark.figure() instanceof Figure.Bar bar) {
            double cos = Math.abs(Math.cos(mark.turnRadians()));
            double sin = Math.abs(Math.sin(mark.turnRadians()));
            wide = (bar.lengthPx() * cos + bar.thicknessPx() * sin) / 2;
            tall = (bar.lengthPx() * sin + bar.thicknessPx() * cos) / 2;
        }
        return new Reach(Math.abs(mark.xPx()) + wide, Math.abs(mark.yPx()) + tall);
    }

    /** The colour wheels of which this display must clip some hues. */
    public List<ColorWheel> clippedWheels() {
        return experiment.conditions().stream()
                .flatMap(condition -> condition.spaces().colorWheel().stream())
                .distinct()
                .filter(wheel -> wheel.clippingOn(rig.colorimetry()).hues() > 0)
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
        Stream<FeatureSpaces.NamedColor> palettes =
                experiment.conditions().stream().flatMap(condition -> condition.spaces().palette().stream());
        Stream<FeatureSpaces.NamedColor> stimuli = experiment.conditions().stream()
                .flatMap(condition -> condition.phases().stream())
                .flatMap(phase -> phase.stimuli().stream())
                .map(stimulus -> new FeatureSpaces.NamedColor(
                        "of '" + stimulus.name() + "'", stimulus.color().fixed()));
        Stream<String> single = Stream.of(
                        Stream.of(new FeatureSpaces.NamedColor("of the background", experiment.background())),
                        palettes,
                        stimuli)
                .flatMap(Function.identity())
                .distinct()
                .filter(named -> named.color().distanceTo(rig.colorimetry().shown(named.color())) > NOTICEABLE_DELTA_E)
                .map(named -> "the colour " + named.name() + " is outside this display's gamut, and is clipped");
        return Stream.concat(wheels, single).toList();
    }
}
