package memwheel.running.session.scenes;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import memwheel.running.experiment.Experiment;
import memwheel.running.experiment.items.Attribute;
import memwheel.running.experiment.items.Item;
import memwheel.running.experiment.items.ItemRef;
import memwheel.running.experiment.items.ItemValue;
import memwheel.running.experiment.items.TrialItems;
import memwheel.running.experiment.responses.Question;
import memwheel.running.experiment.stimuli.Source;
import memwheel.running.experiment.stimuli.Stimulus;
import memwheel.running.experiment.trial.PlannedTrial;
import memwheel.running.experiment.trial.Scoresheet;
import memwheel.running.rig.Rig;
import memwheel.running.scene.Figure;
import memwheel.running.scene.Mark;
import memwheel.running.scene.Scene;

/** Builds the scenes of an experiment's trials on a rig. */
public final class SceneBuilder {
    private final Experiment experiment;
    private final Rig rig;
    private final Map<Object, Object> kept = new HashMap<>();

    public SceneBuilder(Experiment experiment, Rig rig) {
        this.experiment = experiment;
        this.rig = rig;
    }

    /** The marks of one scene as they are gathered. */
    record Draft(
            Scoresheet sheet,
            int phase,
            int earlierPoints,
            List<Mark> marks,
            List<Runnable> changes,
            Set<List<Figure>> possible) {}

    /**
     * The scene of some stimuli in one phase of a trial.
     *
     * @param earlierPoints the points earned before this trial
     * @param overlay marks to put on top
     */
    public LiveScene build(
            List<Stimulus> stimuli,
            Scoresheet sheet,
            int phase,
            int earlierPoints,
            PointerPlace pointer,
            List<Mark> overlay) {
        Draft draft = new Draft(
                sheet,
                phase,
                earlierPoints,
                new ArrayList<>(),
                new ArrayList<>(),
                Collections.newSetFromMap(new IdentityHashMap<>()));
        TrialItems drawn = sheet.plan().drawn();
        for (Stimulus stimulus : stimuli) {
            int first = draft.marks().size();
            int firstChange = draft.changes().size();
            // What depends on a pick is drawn for every item that could be picked, and shown for the one that is.
            Optional<ItemRef> picked = stimulus.mentions()
                    .filter(ref -> ref.picks() == ItemRef.Picks.CHOSEN
                            && !stimulus.of().equals(Optional.of(ref)))
                    .findFirst();
            for (Optional<Item> own : candidates(stimulus.of(), drawn)) {
                for (Optional<Item> chosen : candidates(picked, drawn)) {
                    for (Map<Attribute, ItemValue> answer : answers(stimulus, sheet, phase, own)) {
                        stimulus.form()
                                .draw(new StimulusSketch(
                                        this, draft, pointer, stimulus, own, chosen.or(() -> own), answer));
                    }
                }
            }
            if (stimulus.followsGaze()) {
                draft.marks()
                        .subList(first, draft.marks().size())
                        .forEach(mark -> draft.changes().add(firstChange, pointer.besideGaze(mark)));
            }
        }
        draft.marks().addAll(overlay);
        List<Figure> figures = Stream.concat(
                        draft.marks().stream().map(Mark::figure),
                        draft.possible().stream().flatMap(List::stream))
                .toList();
        return new LiveScene(new Scene(backgroundRgb(), draft.marks(), rig.colorimetry()), draft.changes(), figures);
    }

    /** The same, on the trial's scenery. */
    public LiveScene display(
            List<Stimulus> stimuli,
            Scoresheet sheet,
            int phase,
            int earlierPoints,
            PointerPlace pointer,
            List<Mark> overlay) {
        return build(
                Stream.concat(sheet.plan().condition().scenery().stream(), stimuli.stream())
                        .toList(),
                sheet,
                phase,
                earlierPoints,
                pointer,
                overlay);
    }

    /** What depends on a report from a menu is drawn for every answer that could be given, and shown for the one that is. */
    private static List<Map<Attribute, ItemValue>> answers(
            Stimulus stimulus, Scoresheet sheet, int phase, Optional<Item> own) {
        List<Map<Attribute, ItemValue>> all = List.of(Map.of());
        PlannedTrial plan = sheet.plan();
        for (Attribute attribute : Attribute.ALL) {
            if (stimulus.sources().get(attribute) instanceof Source.Picked) {
                IntStream reports = own.isEmpty()
                        ? plan.condition().menuNear(phase, Optional.of(attribute)).stream()
                        : IntStream.rangeClosed(0, phase)
                                .filter(report -> plan.phase(report)
                                        .asks(Question.Discrete.class)
                                        .filter(asked -> asked.attribute() == attribute
                                                && plan.drawn().get(asked.of()).contains(own.get()))
                                        .isPresent());
                List<ItemValue> values = reports.boxed()
                        .flatMap(report -> plan.menu(report).stream())
                        .distinct()
                        .toList();
                all = all.stream()
                        .flatMap(others -> values.stream().map(value -> {
                            Map<Attribute, ItemValue> answer = new HashMap<>(others);
                            answer.put(attribute, value);
                            return answer;
                        }))
                        .toList();
            }
        }
        return all;
    }

    /** Every mark that a stimulus could have in a phase, shown or not, with nothing answered and the pointer at the centre. */
    public List<Mark> marksOf(Stimulus stimulus, Scoresheet sheet, int phase) {
        return build(List.of(stimulus), sheet, phase, 0, new PointerPlace(), List.of())
                .now()
                .marks();
    }

    private static List<Optional<Item>> candidates(Optional<ItemRef> items, TrialItems drawn) {
        return items.map(ref -> drawn.get(ref).stream().map(Optional::of).toList())
                .orElse(List.of(Optional.empty()));
    }

    public int backgroundRgb() {
        return rig.colorimetry().deviceRgb(experiment.background());
    }

    int inkRgb() {
        return rig.colorimetry().deviceRgb(experiment.background().contrasting());
    }

    public Rig rig() {
        return rig;
    }

    Object kept(Object key, Supplier<?> maker) {
        return kept.computeIfAbsent(key, absent -> maker.get());
    }
}
