package memwheel.running.session.scenes;

import java.util.ArrayList;
import java.util.List;
import memwheel.circular.Seeds;
import memwheel.running.experiment.Experiment;
import memwheel.running.experiment.Page;
import memwheel.running.experiment.trial.PlannedTrial;
import memwheel.running.experiment.trial.Scoresheet;
import memwheel.running.rig.Rig;
import memwheel.running.rig.Screen;
import memwheel.running.scene.Artwork;
import memwheel.running.scene.Figure;
import memwheel.running.scene.Mark;
import memwheel.running.scene.Scene;

/** How pages look: the text's size and colour, on a background and any scenery, under the rig's own marks. */
public record PageScenes(Experiment experiment, Rig rig, List<Mark> scenery, List<Mark> overlay) {
    /** The share of the screen's height that a text has at its foot, if there is more on the page. */
    private static final double CAPTION = 0.3;

    private static final double MARGIN = 0.03;

    public static PageScenes of(Experiment experiment, Rig rig) {
        return new PageScenes(experiment, rig, List.of(), List.of());
    }

    public PageScenes on(List<Mark> others) {
        return new PageScenes(experiment, rig, others, overlay);
    }

    public TextScene text() {
        return new TextScene(
                rig.colorimetry().deviceRgb(experiment.background()),
                rig.colorimetry().deviceRgb(experiment.screens().color()),
                rig.screen().extentPx(experiment.screens().size()),
                scenery,
                overlay);
    }

    /** Whatever follows gaze is drawn as it would be for this place. */
    public Scene of(Page page, PointerPlace gaze) {
        Screen screen = rig.screen();
        TextScene text = text();
        double height = screen.heightPx();
        List<Mark> marks = new ArrayList<>();
        page.picture().ifPresent(file -> {
            double below = page.text().isEmpty() || page.at().isPresent() ? 0 : CAPTION;
            double above = below > 0 ? MARGIN : 0;
            marks.add(new Mark(
                            new Figure.Image(
                                    new Artwork.File(file), screen.widthPx(), false, (1 - below - above) * height),
                            0)
                    .moveTo(0, Math.rint((below - above) * height / 2)));
        });
        page.example()
                .ifPresent(condition -> marks.addAll(new SceneBuilder(experiment, rig)
                        .build(
                                page.show(),
                                new Scoresheet(PlannedTrial.sample(condition, Seeds.stream(3, "page"))),
                                0,
                                0,
                                gaze,
                                List.of())
                        .now()
                        .marks()));
        double x = page.at().map(point -> screen.radiusPx(point.get(0))).orElse(0.0);
        double y = page.at()
                .map(point -> screen.radiusPx(point.get(1)))
                .orElse(page.isIllustrated() ? (CAPTION - 1) * height / 2 : 0);
        double room = y == 0 ? Double.POSITIVE_INFINITY : Math.max(2 * text.sizePx(), height - 2 * Math.abs(y));
        marks.add(new Mark(new Figure.Text(page.text(), text.sizePx(), room), text.inkRgb())
                .moveTo(Math.rint(x), Math.rint(y)));
        return new Scene(
                text.backgroundRgb(), text.of(marks.toArray(Mark[]::new)).marks(), rig.colorimetry());
    }
}
