package memwheel.observer;

import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import memwheel.running.experiment.Experiment;
import memwheel.running.experiment.EyesSection;
import memwheel.running.experiment.forms.Fill;
import memwheel.running.experiment.items.Attribute;
import memwheel.running.experiment.items.ItemRef;
import memwheel.running.experiment.items.ItemValue;
import memwheel.running.experiment.phases.Phase;
import memwheel.running.experiment.stimuli.Source;
import memwheel.running.experiment.stimuli.Stimulus;
import memwheel.running.experiment.trial.Condition;
import memwheel.running.experiment.trial.PlannedTrial;
import memwheel.running.rig.Screen;

/**
 * When and how a simulated participant's eyes follow one trial.
 *
 * @param shown the phase that first shows the items, or -1
 * @param cue the phase after which gaze leans, or -1
 * @param loadPupil the share by which the pupil widens from the first of those to the trial's end
 * @param cuePupil and from the second
 */
record EyePlan(int shown, int cue, double leanXDva, double leanYDva, double loadPupil, double cuePupil) {
    static final EyePlan NONE = new EyePlan(-1, -1, 0, 0, 0, 0);

    /** Gaze leans to the item that the cue names. Where cues name none, as an arrow of a set direction does not, that is the target. */
    static EyePlan of(PlannedTrial trial, Experiment experiment, EyeHabits habits, Screen screen) {
        Condition condition = trial.condition();
        Optional<String> lock = EyesSection.find(experiment.source()).map(EyesSection::lock);
        int cue = cueOf(condition, lock);
        boolean cuesName = experiment.variants().stream()
                .anyMatch(other -> named(other, cueOf(other, lock)).isPresent());
        Optional<ItemValue.Place> place = named(condition, cue)
                .or(() -> Optional.of(ItemRef.TARGET).filter(any -> cue >= 0 && !cuesName))
                .map(items -> (ItemValue.Place)
                        trial.drawn().get(items).get(0).values().get(Attribute.LOCATION));
        double x = place.map(own -> own.xPx(screen)).orElse(0.0);
        double y = place.map(own -> own.yPx(screen)).orElse(0.0);
        double lean = x == 0 && y == 0 ? 0 : habits.biasDva() * (1 + EyeHabits.strengthOn(trial)) / Math.hypot(x, y);
        return new EyePlan(
                shownIn(condition),
                cue,
                lean * x,
                lean * y,
                habits.pupil() * condition.setSize(),
                place.isEmpty() ? 0 : habits.pupil() * darkness(condition, x, y));
    }

    private static int shownIn(Condition condition) {
        return first(
                condition,
                phase ->
                        phase.show().stream().anyMatch(stimulus -> stimulus.of().isPresent()));
    }

    /** The phase to which the experiment locks its analysis; else the first with "cue" in its name; else the first response. */
    private static int cueOf(Condition condition, Optional<String> lock) {
        if (lock.isPresent()) {
            return first(condition, phase -> phase.name().equals(lock.get()));
        }
        int called = first(condition, phase -> phase.name().contains("cue"));
        return called >= 0 ? called : first(condition, phase -> phase.prompt().isPresent());
    }

    private static int first(Condition condition, Predicate<Phase> test) {
        return IntStream.range(0, condition.phases().size())
                .filter(i -> test.test(condition.phases().get(i)))
                .findFirst()
                .orElse(-1);
    }

    private static Optional<ItemRef> named(Condition condition, int cue) {
        return cue < 0
                ? Optional.empty()
                : condition.phases().get(cue).show().stream()
                        .flatMap(Stimulus::mentions)
                        .filter(items -> items.picks() == ItemRef.Picks.ANY
                                && condition.items().size(items) == 1)
                        .findFirst();
    }

    /** From 1 where the topmost fill at a place is black to -1 where it is white; 0 where there is none. */
    private static double darkness(Condition condition, double x, double y) {
        return condition.scenery().stream()
                .filter(stimulus -> stimulus.form() instanceof Fill fill && fill.covers(x, y))
                .flatMap(stimulus -> stimulus.source(Attribute.COLOR).stream())
                .flatMap(source -> source instanceof Source.Fixed fixed
                        ? Stream.of((ItemValue.Color) fixed.value())
                        : Stream.empty())
                .map(color -> 1 - color.color().lightness() / 50)
                .reduce(0.0, (below, above) -> above);
    }
}
