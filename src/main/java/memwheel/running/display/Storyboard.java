package memwheel.running.display;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import memwheel.circular.Seeds;
import memwheel.files.Decimals;
import memwheel.files.Wording;
import memwheel.running.experiment.Experiment;
import memwheel.running.experiment.Page;
import memwheel.running.experiment.items.ItemRef;
import memwheel.running.experiment.phases.Phase;
import memwheel.running.experiment.phases.PhaseEnd;
import memwheel.running.experiment.responses.Prompt;
import memwheel.running.experiment.stimuli.Stimulus;
import memwheel.running.experiment.trial.Condition;
import memwheel.running.experiment.trial.PlannedTrial;
import memwheel.running.experiment.trial.Respondent;
import memwheel.running.experiment.trial.Scoresheet;
import memwheel.running.experiment.variables.Factors;
import memwheel.running.experiment.variables.Setting;
import memwheel.running.grammar.Calculation;
import memwheel.running.rig.Rig;
import memwheel.running.rig.Screen;
import memwheel.running.scene.Figure;
import memwheel.running.scene.Mark;
import memwheel.running.scene.Scene;
import memwheel.running.session.scenes.PageScenes;
import memwheel.running.session.scenes.PointerPlace;
import memwheel.running.session.scenes.ResponseField;
import memwheel.running.session.scenes.SceneBuilder;
import memwheel.trials.Labels;

/** One trial as rows of panels, one for each distinct display, for a methods figure. */
public final class Storyboard {
    private static final int PANEL = 560;
    private static final int GAP = 24;
    private static final int TITLE = 56;
    private static final int DETAIL = 84;
    private static final int MOST_ACROSS = 6;
    private static final int PAPER = 0xFFFFFF;

    private record Panel(String title, String detail, Scene scene) {}

    /** The participants of whom the first to be shown a phase is drawn. */
    private static final List<Respondent> RESPONDENTS = Stream.concat(
                    Stream.of(Respondent.PERFECT), IntStream.rangeClosed(1, 9).mapToObj(Respondent::wrongBy))
            .toList();

    private final Experiment experiment;
    private final SceneBuilder scenes;

    /** How far from the centre the panels reach. It is the same for every condition, so that they share one scale. */
    private final double reachPx;

    public Storyboard(Experiment experiment, Rig rig, List<Condition> conditions) {
        this.experiment = experiment;
        this.scenes = new SceneBuilder(experiment, rig);
        this.reachPx = conditions.stream()
                .flatMap(condition -> panels(condition).stream())
                .flatMap(panel -> panel.scene().marks().stream())
                .filter(mark -> !isFill(mark))
                .mapToDouble(mark -> Math.max(Math.abs(mark.xPx()), Math.abs(mark.yPx()))
                        + mark.figure().reachPx())
                .reduce(PANEL / 4.0, Math::max);
    }

    /** Draws a trial as it looks to a participant who answers correctly. Panels show the middle of the screen, to scale. */
    public void write(Window window, Condition condition, Path file) throws IOException {
        write(window, panels(condition), PANEL / (2.2 * reachPx), PANEL, varying(condition), file);
    }

    /** Draws the instructions, and every other page that holds more than text, each as the whole screen. */
    public void writePages(Window window, Path file) throws IOException {
        PageScenes pages = PageScenes.of(experiment, scenes.rig());
        Screen screen = scenes.rig().screen();
        PointerPlace stray = new PointerPlace();
        stray.lookAt(1.5 * screen.radiusPx(experiment.fixation().radius()), 0);
        Map<Page, String> titles = new HashMap<>();
        experiment
                .screens()
                .pages()
                .forEach((occasion, page) -> titles.put(page, Wording.capitalised(Wording.words(occasion))));
        experiment.blocks().rules().forEach(rule -> rule.page().ifPresent(page -> titles.put(page, "Rule")));
        List<Panel> panels = experiment
                .pages()
                .filter(page -> page.isIllustrated() || !titles.containsKey(page))
                .map(page -> new Panel(titles.getOrDefault(page, "Instructions"), "", pages.of(page, stray)))
                .toList();
        double scale = (double) PANEL / screen.widthPx();
        write(window, panels, scale, (int) Math.round(scale * screen.heightPx()), "", file);
    }

    private boolean isFill(Mark mark) {
        Screen screen = scenes.rig().screen();
        return mark.figure() instanceof Figure.Bar bar
                && (bar.lengthPx() == screen.widthPx() || bar.thicknessPx() == screen.heightPx());
    }

    /** Names the values that this one trial has, and that other trials of its condition do not. */
    private static String varying(Condition condition) {
        Factors factors = condition.factors();
        Setting plainest =
                factors.samples(condition.setting(), Integer.MAX_VALUE).get(0);
        Labels levels = plainest.levels().withAll(condition.levels());
        String all = factors.varying().stream()
                .filter(name -> !levels.get(name).isEmpty())
                .map(name -> name + " "
                        + (levels.equals(plainest.levels()) ? plainest : condition.setting())
                                .shown(name)
                                .orElse(""))
                .collect(Collectors.joining(", "));
        return all.isEmpty() ? "" : "What changes from trial to trial is shown at: " + all;
    }

    private static void write(
            Window window, List<Panel> panels, double scale, int panelHeight, String footnote, Path file)
            throws IOException {
        int rows = (panels.size() + MOST_ACROSS - 1) / MOST_ACROSS;
        int across = (panels.size() + rows - 1) / rows;
        int width = GAP + across * (PANEL + GAP);
        int height = GAP + rows * (panelHeight + TITLE + DETAIL) + (footnote.isEmpty() ? 0 : DETAIL);
        try (Canvas canvas = window.canvas(width, height)) {
            canvas.draw(new Scene(PAPER), 0, 0, width, height, 1);
            for (int i = 0; i < panels.size(); i++) {
                int left = GAP + i % across * (PANEL + GAP);
                int top = GAP + i / across * (panelHeight + TITLE + DETAIL);
                canvas.draw(panels.get(i).scene(), left, top, PANEL, panelHeight, scale);
                canvas.draw(caption(panels.get(i).title(), 32, 0x111111), left, top + panelHeight, PANEL, TITLE, 1);
                canvas.draw(
                        caption(panels.get(i).detail(), 25, 0x555555),
                        left,
                        top + panelHeight + TITLE,
                        PANEL,
                        DETAIL - GAP,
                        1);
            }
            if (!footnote.isEmpty()) {
                canvas.draw(caption(footnote, 25, 0x555555), 0, height - DETAIL, width, DETAIL - GAP, 1);
            }
            canvas.writePng(file);
        }
    }

    private List<Panel> panels(Condition condition) {
        PlannedTrial trial = PlannedTrial.sample(condition, Seeds.stream(3, "storyboard"));
        return IntStream.range(0, condition.phases().size())
                .filter(index -> isDrawn(trial, index))
                .boxed()
                .flatMap(index -> panels(sheetFor(trial, index), index).stream())
                .toList();
    }

    /** The trial up to a phase, answered so that the phase is shown. Where no answers will do that, they are right. */
    private static Scoresheet sheetFor(PlannedTrial trial, int index) {
        Function<Respondent, Scoresheet> answered = respondent -> {
            Scoresheet sheet = new Scoresheet(trial);
            IntStream.range(0, index)
                    .filter(phase -> sheet.shows(phase)
                            || (trial.phase(phase).turn().isPresent()
                                    && trial.phase(phase).onlyIf().isEmpty()))
                    .forEach(phase -> sheet.ask(phase, respondent));
            return sheet;
        };
        return RESPONDENTS.stream()
                .map(answered)
                .filter(sheet -> sheet.shows(index))
                .findFirst()
                .orElseGet(() -> answered.apply(Respondent.PERFECT));
    }

    private List<Panel> panels(Scoresheet sheet, int index) {
        Phase phase = sheet.plan().phase(index);
        Condition condition = sheet.plan().condition();
        sheet.begin(index);
        Panel first = panel(condition, phase, "", scene(phase.show(), sheet, index, new PointerPlace()));
        Optional<Prompt> prompt = phase.prompt();
        if (prompt.isPresent() && prompt.get().firstDisplaySeconds().isPresent()) {
            long millis = Math.round(1000 * prompt.get().firstDisplaySeconds().getAsDouble());
            return List.of(
                    first,
                    panel(
                            condition,
                            phase,
                            ", after " + millis + " ms",
                            scene(prompt.get().adjusting(), sheet, index, new PointerPlace())));
        } else if (prompt.filter(Prompt::asksForValue).isEmpty()) {
            return List.of(first);
        }
        sheet.ask(index, Respondent.PERFECT);
        Scene answered = scene(prompt.orElseThrow().adjusting(), sheet, index, pointerAtAnswer(sheet, index));
        return prompt.orElseThrow().adjusting().equals(phase.show())
                ? List.of(panel(condition, phase, "", answered))
                : List.of(first, panel(condition, phase, ", adjusting", answered));
    }

    /** Of a long loop, the first two turns and the last are enough. */
    private static boolean isDrawn(PlannedTrial trial, int index) {
        Phase phase = trial.phase(index);
        boolean leftOut = phase.ending() instanceof PhaseEnd.After after
                && !after.length().followsSession()
                && after.length().leastSeconds() == 0
                && Calculation.constant(after.length().text()).isPresent();
        return !leftOut
                && phase.turn()
                        .map(Phase.Turn::item)
                        .filter(item -> item.number() > 2
                                && item.number() < trial.condition().items().size(ItemRef.of(item.set())))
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
        return scenes.display(stimuli, sheet, phase, 0, pointer, List.of()).now();
    }

    private Panel panel(Condition condition, Phase phase, String state, Scene scene) {
        String title = Wording.capitalised(phase.name().replace('_', ' '))
                + phase.turn().map(turn -> " " + turn.item().number()).orElse("")
                + phase.conditions().map(test -> ", if " + test.text()).collect(Collectors.joining())
                + state;
        return new Panel(
                title,
                phase.ending().describe()
                        + (experiment.varies(condition, phase) ? " here, but it varies" : "")
                        + phase.beep()
                                .map(beep -> ", with a " + Decimals.exact(beep.hertz()) + " Hz tone")
                                .orElse(""),
                scene);
    }

    private static Scene caption(String text, int sizePx, int rgb) {
        return new Scene(PAPER, new Mark(new Figure.Text(text, sizePx), rgb));
    }
}
