package memwheel.running.session.scenes;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import memwheel.running.experiment.items.Attribute;
import memwheel.running.experiment.items.Item;
import memwheel.running.experiment.items.ItemValue;
import memwheel.running.experiment.responses.Prompt;
import memwheel.running.experiment.responses.Question;
import memwheel.running.experiment.trial.Scoresheet;
import memwheel.running.rig.Screen;
import memwheel.running.scene.Figure;
import memwheel.running.scene.Mark;

/** The places on the screen at which a click or a look chooses an option or an item. */
public record ChoiceAreas(List<Area> areas) {
    /** A click may miss by this much. */
    private static final double SLACK_DVA = 0.25;

    /** An item that is not drawn can be picked within this distance of its place. */
    private static final double BARE_DVA = 1;

    /** A box round what stands for an option; or, if it is round, the circle within that box. */
    public record Area(int option, double xPx, double yPx, double halfWidthPx, double halfHeightPx, boolean round) {}

    public static ChoiceAreas of(Scoresheet sheet, int phase, SceneBuilder scenes) {
        Screen screen = scenes.rig().screen();
        Prompt prompt = sheet.prompt(phase);
        double slackPx = SLACK_DVA * screen.pixelsPerDegree();
        List<Area> areas = new ArrayList<>();
        if (prompt.question() instanceof Question.Pick pick && pick.keys().isEmpty()) {
            List<Mark> marks = sheet.plan().phase(phase).show().stream()
                    .filter(stimulus -> stimulus.of().isPresent())
                    .flatMap(stimulus -> scenes.marksOf(stimulus, sheet, phase).stream())
                    .toList();
            for (Item item : sheet.plan().drawn().get(pick.among())) {
                ItemValue.Place place = (ItemValue.Place) item.value(Attribute.LOCATION);
                double halfPx = marks.stream()
                        .filter(mark -> Math.hypot(mark.xPx() - place.xPx(screen), mark.yPx() - place.yPx(screen)) < 1)
                        .mapToDouble(mark -> slackPx + halfWidthPx(mark.figure()))
                        .max()
                        .orElse(BARE_DVA * screen.pixelsPerDegree());
                areas.add(new Area(areas.size(), place.xPx(screen), place.yPx(screen), halfPx, halfPx, false));
            }
        }
        for (int option = 0; option < prompt.options().size(); option++) {
            for (Mark mark : prompt.options()
                    .get(option)
                    .stimulus()
                    .map(stimulus -> scenes.marksOf(stimulus, sheet, phase))
                    .orElse(List.of())) {
                areas.add(new Area(
                        option,
                        mark.xPx(),
                        mark.yPx(),
                        slackPx + halfWidthPx(mark.figure()),
                        slackPx + mark.figure().halfHeightPx(),
                        false));
            }
        }
        prompt.reach()
                .map(screen::radiusPx)
                .ifPresent(px -> areas.replaceAll(area -> new Area(area.option, area.xPx, area.yPx, px, px, true)));
        return new ChoiceAreas(List.copyOf(areas));
    }

    /** A letter is about six tenths of an em wide. */
    private static double halfWidthPx(Figure figure) {
        return figure instanceof Figure.Text text
                ? Math.max(
                                0.5,
                                0.3
                                        * text.text()
                                                .lines()
                                                .mapToInt(String::length)
                                                .max()
                                                .orElse(0))
                        * text.sizePx()
                : figure.halfWidthPx();
    }

    /** The option at a point, the nearest if there are several; -1 if there is none. */
    public int optionAt(double xPx, double yPx) {
        int option = -1;
        double nearest = Double.POSITIVE_INFINITY;
        for (int i = 0; i < areas.size(); i++) {
            Area area = areas.get(i);
            double dx = Math.abs(xPx - area.xPx);
            double dy = Math.abs(yPx - area.yPx);
            double distance = Math.sqrt(dx * dx + dy * dy);
            if (distance < nearest
                    && (area.round
                            ? distance <= area.halfWidthPx
                            : dx <= area.halfWidthPx && dy <= area.halfHeightPx)) {
                nearest = distance;
                option = area.option;
            }
        }
        return option;
    }

    public Optional<ResponseField.Point> pointFor(int option) {
        return areas.stream()
                .filter(area -> area.option == option)
                .findFirst()
                .map(area -> new ResponseField.Point(area.xPx, area.yPx));
    }
}
