package memwheel.running.display;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import memwheel.circular.Seeds;
import memwheel.files.Decimals;
import memwheel.files.Wording;
import memwheel.running.experiment.Experiment;
import memwheel.running.experiment.items.ItemRef;
import memwheel.running.experiment.phases.Phase;
import memwheel.running.experiment.phases.PhaseEnd;
import memwheel.running.experiment.stimuli.Stimulus;
import memwheel.running.experiment.trial.Condition;
import memwheel.running.experiment.trial.PlannedTrial;
import memwheel.running.experiment.trial.Respondent;
import memwheel.running.experiment.trial.Scoresheet;
import memwheel.running.rig.Rig;
import memwheel.running.scene.Figure;
import memwheel.running.scene.Mark;
import memwheel.running.scene.Scene;
import memwheel.running.session.scenes.PointerPlace;
import memwheel.running.session.scenes.ResponseField;
import memwheel.running.session.scenes.SceneBuilder;

/** One trial as rows of panels, one for each distinct display, for a methods figure. */
public final class Storyboard {
    private static final int PANEL = 560;
    private static final int GAP = 24;
    private static final int TITLE = 56;
    private static final int DETAIL = 84;
    private static final int MOST_ACROSS = 6;
    private static final int PAPER = 0xFFFFFF;

    private record Panel(String title, String detail, Scene scene) {}

    private final SceneBuilder scenes;

    /** How far from the centre the panels reach. It is the same for every condition, so that they share one scale. */
    private final double reachPx;

    public Storyboard(Experiment experiment, Rig rig, List<Condition> conditions) {
        this.scenes = new SceneBuilder(experiment, rig);
        this.reachPx = conditions.stream()
                .flatMap(condition -> panels(condition).stream())
                .flatMap(panel -> panel.scene().marks().stream())
                .mapToDouble(mark -> Math.max(Math.abs(mark.xPx()), Math.abs(mark.yPx()))
                        + mark.figure().reachPx())
                .reduce(PANEL / 4.0, Math::max);
    }

    /** Draws a trial as it looks to a participant who answers correctly. Panels show the middle of the screen, to scale. */
    public void write(Window window, Condition condition, Path file) throws IOException {
        List<Panel> panels = panels(condition);
        int rows = (panels.size() + MOST_ACROSS - 1) / MOST_ACROSS;
        int across = (panels.size() + rows - 1) / rows;
        int width = GAP + across * (PANEL + GAP);
        int height = GAP + rows * (PANEL + TITLE + DETAIL);
        try (Canvas canvas = window.canvas(width, height)) {
            canvas.draw(new Scene(PAPER), 0, 0, width, height, 1);
            for (int i = 0; i < panels.size(); i++) {
                int left = GAP + i % across * (PANEL + GAP);
                int top = GAP + i / across * (PANEL + TITLE + DETAIL);
                canvas.draw(panels.get(i).scene(), left, top, PANEL, PANEL, PANEL / (2.2 * reachPx));
                canvas.draw(caption(panels.get(i).title(), 32, 0x111111), left, top + PANEL, PANEL, TITLE, 1);
                canvas.draw(
                        caption(panels.get(i).detail(), 25, 0x555555),
                        left,
                        top + PANEL + TITLE,
                        PANEL,
                        DETAIL - GAP,
                        1);
            }
            canvas.writePng(file);
        }
    }

    private List<Panel> panels(Condition condition) {
        PlannedTrial trial = PlannedTrial.sample(condition, Seeds.stream(3, "storyboard"));
        Scoresheet sheet = new Scoresheet(trial);
        List<Panel> panels = new ArrayList<>();
        for (int index = 0; index < condition.phases().size(); index++) {
            Phase phase = trial.phase(index);
            sheet.begin(index);
            List<Panel> own =
                    new ArrayList<>(List.of(panel(phase, "", scene(phase.show(), sheet, index, new PointerPlace()))));
            if (phase.prompt().isPresent()
                    && sheet.prompt(index).firstDisplaySeconds().isPresent()) {
                long millis = Math.round(
                        1000 * sheet.prompt(index).firstDisplaySeconds().getAsDouble());
                own.add(panel(
                        phase,
                        ", after " + millis + " ms",
                        scene(sheet.prompt(index).adjusting(), sheet, index, new PointerPlace())));
            }
            if (sheet.shows(index)) {
                sheet.ask(index, Respondent.PERFECT);
            }
            if (sheet.isAnswered(index) && sheet.prompt(index).asksForValue()) {
                Scene answered = scene(sheet.prompt(index).adjusting(), sheet, index, pointerAtAnswer(sheet, index));
                boolean changes = !sheet.prompt(index).adjusting().equals(phase.show());
                own = changes
                        ? List.of(own.get(0), panel(phase, ", adjusting", answered))
                        : List.of(panel(phase, "", answered));
            }
            if (isDrawn(phase, condition)
                    && !(phase.ending() instanceof PhaseEnd.After
                            && trial.frames(index, scenes.rig().screen()) == 0)) {
                panels.addAll(own);
            }
        }
        return panels;
    }

    /** Of a long loop, the first two turns and the last are enough. */
    private static boolean isDrawn(Phase phase, Condition condition) {
        return phase.turn()
                .map(Phase.Turn::item)
                .filter(item ->
                        item.number() > 2 && item.number() < condition.items().size(ItemRef.of(item.set())))
                .isEmpty();
    }

    private PointerPlace pointerAtAnswer(Scoresheet sheet, int phase) {
        ResponseField.Point point = ResponseField.of(
                        sheet, phase, sheet.chosen(phase), scenes.rig().screen())
                .pointFor(sheet.value(phase));
        PointerPlace pointer = new PointerPlace();
        pointer.moveTo(point.xPx(), point.yPx());
        return pointer;
    }

    private Scene scene(List<Stimulus> stimuli, Scoresheet sheet, int phase, PointerPlace pointer) {
        return scenes.build(stimuli, sheet, phase, 0, pointer, List.of()).now();
    }

    private static Panel panel(Phase phase, String state, Scene scene) {
        String title = Wording.capitalised(phase.name().replace('_', ' '))
                + phase.turn().map(turn -> " " + turn.item().number()).orElse("")
                + phase.onlyIf().map(outcome -> ", if " + outcome).orElse("")
                + state;
        return new Panel(
                title,
                phase.ending().describe()
                        + phase.beep()
                                .map(beep -> ", with a " + Decimals.exact(beep.hertz()) + " Hz tone")
                                .orElse(""),
                scene);
    }

    private static Scene caption(String text, int sizePx, int rgb) {
        return new Scene(PAPER, new Mark(new Figure.Text(text, sizePx), rgb));
    }
}
