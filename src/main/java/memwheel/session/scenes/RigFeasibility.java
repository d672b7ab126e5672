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

    /** Each stimulus that can reach past the screen's edge, and by how much. */
    public List<String> offScreen() {
        SceneBuilder scenes = new SceneBuilder(experiment, rig);
        Map<String, Double> overshootPx = new LinkedHashMap<>();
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
                            overshootPx.merge(stimulus.name(), overshootPx(mark), Math::max);
                        }
                    });
        }
        return overshootPx.entrySet().stream()
                .filter(stimulus -> stimulus.getValue() > 0.5)
                .map(stimulus -> "'" + stimulus.getKey() + "' can reach " + Math.round(stimulus.getValue())
                        + " px past the edge of the " + rig.screen().widthPx() + " x "
                        + rig.screen().heightPx() + " screen")
                .toList();
    }

    private double overshootPx(Mark mark) {
        double wide = mark.figure().reachPx();
        double tall = wide;
        if (mark.figure() instanceof Figure.Bar bar) {
            double cos = Math.abs(Math.cos(mark.turnRadians()));
            double sin = Math.abs(Math.sin(mark.turnRadians()));
            wide = (bar.lengthPx() * cos + bar.thicknessPx() * sin) / 2;
            tall = (bar.lengthPx() * sin + bar.thicknessPx() * cos) / 2;
        }
        return Math.max(
                Math.abs(mark.xPx()) + wide - rig.screen().widthPx() / 2.0,
                Math.abs(mark.yPx()) + tall - rig.screen().heightPx() / 2.0);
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
