package memwheel.running.session.scenes;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import memwheel.running.experiment.forms.Menu;
import memwheel.running.experiment.items.Attribute;
import memwheel.running.experiment.items.Item;
import memwheel.running.experiment.items.ItemValue;
import memwheel.running.experiment.items.TrialItems;
import memwheel.running.experiment.responses.AnswerOption;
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
        if (prompt.question() instanceof Question.Discrete report
                && report.keys().isEmpty()) {
            areas.addAll(cells(report, sheet, phase, scenes));
        }

        List<AnswerOption> options = prompt.question() instanceof Question.Discrete report
                ? report.blank().stream().toList()
                : prompt.options();
        int first = prompt.question() instanceof Question.Discrete report ? report.blankOption() : 0;
        for (int option = 0; option < options.size(); option++) {
            for (Mark mark : options.get(option)
                    .stimulus()
                    .map(stimulus -> scenes.marksOf(stimulus, sheet, phase))
                    .orElse(List.of())) {
                areas.add(new Area(
                        first + option,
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

    /** The cells of each item's menu. Places need none. */
    private static List<Area> cells(Question.Discrete report, Scoresheet sheet, int phase, SceneBuilder scenes) {
        Screen screen = scenes.rig().screen();
        TrialItems drawn = sheet.plan().drawn();
        List<ItemValue> values = sheet.plan().menu(phase);
        Optional<Menu> form = report.menu().map(menu -> (Menu) menu.form());
        double bare = report.isAnywhere() ? Double.POSITIVE_INFINITY : BARE_DVA * screen.pixelsPerDegree();
        double halfWidth = form.map(menu -> menu.widthPx(values, screen) / 2).orElse(bare);
        double halfHeight = form.map(menu -> screen.extentPx(menu.size()) / 2).orElse(bare);
        List<ResponseField.Point> points = report.menu()
                .map(menu -> scenes.marksOf(menu, sheet, phase).stream()
                        .map(mark -> new ResponseField.Point(mark.xPx(), mark.yPx())))
                .orElseGet(() -> values.stream()
                        .map(ItemValue.Place.class::cast)
                        .map(place -> new ResponseField.Point(place.xPx(screen), place.yPx(screen))))
                .toList();
        // A menu is drawn once, or once for each of some items.
        List<Item> owners = report.menu()
                .flatMap(menu -> menu.mentions().findFirst())
                .map(drawn::get)
                .orElse(List.of());
        List<Item> items = drawn.get(report.of());
        List<Area> areas = new ArrayList<>();
        for (int item = 0; item < items.size(); item++) {
            int copy = owners.isEmpty() || (owners.size() == 1 && !report.takesAny())
                    ? 0
                    : owners.indexOf(items.get(item));
            for (int value = 0; value < values.size() && copy >= 0; value++) {
                ResponseField.Point point = points.get(copy * values.size() + value);
                areas.add(
                        new Area(item * values.size() + value, point.xPx(), point.yPx(), halfWidth, halfHeight, false));
            }
        }
        return areas;
    }

    private static double halfWidthPx(Figure figure) {
        return figure instanceof Figure.Text text ? text.roughHalfWidthPx() : figure.halfWidthPx();
    }

    /** The open option at a point, the nearest if there are several; -1 if there is none. */
    public int optionAt(double xPx, double yPx, IntPredicate open) {
        int option = -1;
        double nearest = Double.POSITIVE_INFINITY;
        for (int i = 0; i < areas.size(); i++) {
            Area area = areas.get(i);
            double dx = Math.abs(xPx - area.xPx);
            double dy = Math.abs(yPx - area.yPx);
            double distance = Math.sqrt(dx * dx + dy * dy);
            if (distance < nearest
                    && open.test(area.option)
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
