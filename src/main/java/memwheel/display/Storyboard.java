package memwheel.display;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import memwheel.circular.Seeds;
import memwheel.experiment.Condition;
import memwheel.experiment.Experiment;
import memwheel.experiment.phases.Phase;
import memwheel.experiment.phases.PhaseEnd;
import memwheel.experiment.schedule.PlannedTrial;
import memwheel.experiment.stimuli.Stimulus;
import memwheel.rig.Rig;
import memwheel.scene.Figure;
import memwheel.scene.Mark;
import memwheel.scene.Scene;
import memwheel.session.scenes.ResponseState;
import memwheel.session.scenes.SceneBuilder;

/** One trial as a strip of panels, one for each phase that shows something, for a methods figure. */
public final class Storyboard {
    private static final int PANEL = 560;
    private static final int GAP = 24;
    private static final int CAPTION = 100;
    private static final int MOST_ACROSS = 8;
    private static final int PAPER = 0xFFFFFF;

    private record Panel(Phase phase, Scene scene) {}

    private final Experiment experiment;
    private final Rig rig;

    /** How far from the centre the panels reach. It is the same for every condition, so that they share one scale. */
    private final double reachPx;

    public Storyboard(Experiment experiment, Rig rig) {
        this.experiment = experiment;
        this.rig = rig;
        this.reachPx = experiment.conditions().stream()
                .flatMap(condition -> panels(condition).stream())
                .flatMap(panel -> panel.scene().marks().stream())
                .mapToDouble(mark -> Math.max(Math.abs(mark.xPx()), Math.abs(mark.yPx()))
                        + mark.figure().reachPx())
                .max()
                .orElse(PANEL);
    }

    /** Draws a trial as it looks to a participant who answers correctly. Panels show the middle of the screen, to scale. */
    public void write(Window window, Condition condition, Path file) throws IOException {
        List<Panel> panels = panels(condition);
        int across = Math.max(1, Math.min(panels.size(), MOST_ACROSS));
        int width = GAP + across * (PANEL + GAP);
        int height = GAP + (panels.size() + across - 1) / across * (PANEL + CAPTION);
        try (Canvas canvas = window.canvas(width, height)) {
            canvas.draw(new Scene(PAPER), 0, 0, width, height, 1);
            for (int i = 0; i < panels.size(); i++) {
                int left = GAP + i % across * (PANEL + GAP);
                int top = GAP + i / across * (PANEL + CAPTION);
                canvas.draw(panels.get(i).scene(), left, top, PANEL, PANEL, PANEL / (2.2 * reachPx));
                canvas.draw(caption(panels.get(i).phase()), left, top + PANEL, PANEL, CAPTION, 1);
            }
            canvas.writePng(file);
        }
    }

    private List<Panel> panels(Condition condition) {
        PlannedTrial trial = PlannedTrial.draw(1, 1, 1, condition, Seeds.stream(3, "storyboard"));
        SceneBuilder scenes = new SceneBuilder(experiment, rig);
        ResponseState dials = new ResponseState(trial);
        condition.reported().forEach(feature -> dials.set(feature, trial.items().target(feature)));
        experiment.reward().ifPresent(reward -> dials.award(reward.maxPoints()));
        List<Panel> panels = new ArrayList<>();
        for (Phase phase : condition.phases()) {
            List<Stimulus> stimuli = phase.show();
            dials.point(0, 0);
            if (phase.ending() instanceof PhaseEnd.Report report) {
                stimuli = report.adjusting();
                double direction =
                        trial.direction(report.feature(), trial.items().target(report.feature()));
                double radiusPx = scenes.band(report)
                        .map(Figure.Ring::radiusPx)
                        .orElse(4 * rig.screen().pixelsPerDegree());
                dials.point(radiusPx * Math.cos(direction), radiusPx * Math.sin(direction));
            }
            if (!stimuli.isEmpty()) {
                panels.add(new Panel(
                        phase, scenes.build(stimuli, trial, dials, 0, List.of()).now()));
            }
        }
        return panels;
    }

    private static Scene caption(Phase phase) {
        String name = phase.name().substring(0, 1).toUpperCase(Locale.ROOT)
                + phase.name().substring(1).replace('_', ' ');
        return new Scene(
                PAPER,
                new Mark(new Figure.Text(name, 32), 0x111111).moveTo(0, 20),
                new Mark(new Figure.Text(phase.ending().describe(), 25), 0x555555).moveTo(0, -20));
    }
}
