package memwheel.running.session.scenes;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import memwheel.circular.Seeds;
import memwheel.running.experiment.forms.Readings;
import memwheel.running.experiment.forms.Sketch;
import memwheel.running.experiment.items.Attribute;
import memwheel.running.experiment.items.CircularSpace;
import memwheel.running.experiment.items.FeatureSpace;
import memwheel.running.experiment.items.Item;
import memwheel.running.experiment.items.ItemRef;
import memwheel.running.experiment.items.ItemValue;
import memwheel.running.experiment.items.TrialItems;
import memwheel.running.experiment.stimuli.Source;
import memwheel.running.experiment.stimuli.Stimulus;
import memwheel.running.experiment.trial.Scoresheet;
import memwheel.running.rig.Colorimetry;
import memwheel.running.rig.Screen;
import memwheel.running.scene.Figure;
import memwheel.running.scene.Mark;
import memwheel.trials.Feature;

/**
 * One stimulus for one item. It gives each mark that the form adds its colour, place and turn: at once where the trial
 * has set them, and before each frame where the participant does.
 *
 * @param chosen the item that {@code chosen} stands for in this copy
 * @param answer what has been picked from menus in this copy
 */
record StimulusSketch(
        SceneBuilder builder,
        SceneBuilder.Draft draft,
        PointerPlace pointer,
        Stimulus stimulus,
        Optional<Item> own,
        Optional<Item> chosen,
        Map<Attribute, ItemValue> answer)
        implements Sketch {
    @Override
    public Mark add(Figure figure) {
        Mark mark = new Mark(figure, builder.inkRgb());
        mark.setSeed((int) seed());
        mark.setMirrored(stimulus.mirrored());
        draft.marks().add(mark);
        paint(mark);
        place(mark);
        follow(Attribute.ORIENTATION, doubled -> mark.turnTo(doubled / 2));
        follow(Attribute.DIRECTION, mark::turnTo);
        stimulus.toward().ifPresent(goal -> aim(mark, goal));
        ItemRef.Picks picks = stimulus.of().map(ItemRef::picks).orElse(ItemRef.Picks.ANY);
        boolean awaitsPick = stimulus.mentions().anyMatch(ref -> ref.picks() == ItemRef.Picks.CHOSEN);
        if (!answer.isEmpty()) {
            eachFrame(() -> mark.setVisible(true));
        }
        if (picks != ItemRef.Picks.ANY || awaitsPick) {
            Item candidate = chosen.orElseThrow();
            Item item = own.orElse(candidate);
            eachFrame(() -> mark.setVisible(sheet().includes(picks, item)
                    && (!awaitsPick || sheet().includes(ItemRef.Picks.CHOSEN, candidate))));
        }
        Item reported = own.orElse(null);
        answer.forEach((attribute, value) ->
                eachFrame(() -> mark.setVisible(mark.isVisible() && sheet().gave(attribute, value, reported))));
        return mark;
    }

    private void paint(Mark mark) {
        if (value(Attribute.COLOR).orElse(null) instanceof ItemValue.Color color) {
            mark.paint(colorimetry().deviceRgb(color.color()));
        } else if (isColored() && space(Attribute.COLOR) instanceof CircularSpace.Colors wheel) {
            follow(Attribute.COLOR, hue -> mark.paint(wheel.deviceRgb(hue, colorimetry())));
        }
    }

    private void place(Mark mark) {
        Source source = stimulus.sources().get(Attribute.LOCATION);
        if (source instanceof Source.Pointer) {
            eachFrame(() -> pointer.carry(mark));
        } else if (source instanceof Source.Response) {
            ItemValue.Place ring = stimulus.onItsRing(((CircularSpace.Ring) space(Attribute.LOCATION)).at(0));
            double x = radiusPx(ring.x());
            double y = radiusPx(ring.y());
            double radius = radiusPx(ring.eccentricity());
            follow(
                    Attribute.LOCATION,
                    direction -> mark.moveTo(x + radius * Math.cos(direction), y + radius * Math.sin(direction)));
        } else {
            ItemValue.Place place = stimulus.onItsRing(
                    (ItemValue.Place) value(Attribute.LOCATION).orElse(ItemValue.Place.CENTER));
            mark.moveTo(place.xPx(screen()), place.yPx(screen()));
        }
    }

    private void aim(Mark mark, Source goal) {
        if (valueOf(goal, Attribute.LOCATION).orElse(null) instanceof ItemValue.Place place) {
            eachFrame(new Aim(mark, place.xPx(screen()), place.yPx(screen())));
            return;
        }
        int report = sheet().plan()
                .condition()
                .reportNear(draft.phase(), Optional.empty())
                .orElseThrow();
        ResponseField.Circle field = ResponseField.ofReport(
                sheet().plan(), report, chosen.map(Item::id).orElse(-1), screen());
        boolean truth = goal instanceof Source.Answer;
        eachFrame(() -> mark.turnTo(field.direction(truth ? sheet().truth(report) : sheet().value(report))));
    }

    private record Aim(Mark mark, double xPx, double yPx) implements Runnable {
        @Override
        public void run() {
            mark.turnTo(Math.atan2(yPx - mark.yPx(), xPx - mark.xPx()));
        }
    }

    @Override
    public Optional<ItemValue> value(Attribute attribute) {
        return stimulus.source(attribute).flatMap(source -> valueOf(source, attribute));
    }

    private Optional<ItemValue> valueOf(Source source, Attribute attribute) {
        if (source instanceof Source.Fixed fixed) {
            return Optional.of(fixed.value());
        } else if (source instanceof Source.Picked) {
            return Optional.ofNullable(answer.get(attribute));
        } else if (source instanceof Source.OfItem other) {
            return (other.item().picks() == ItemRef.Picks.CHOSEN
                            ? chosen
                            : Optional.of(drawn().get(other.item()).get(0)))
                    .map(item -> item.value(attribute));
        }
        return own.filter(item -> source instanceof Source.Own).map(item -> item.value(attribute));
    }

    @Override
    public void follow(Attribute attribute, DoubleConsumer radians) {
        if (stimulus.sources().get(attribute) instanceof Source.Response) {
            int report = sheet().plan()
                    .condition()
                    .reportNear(draft.phase(), attribute.feature())
                    .orElseThrow();
            eachFrame(() -> radians.accept(sheet().value(report)));
        } else {
            value(attribute).ifPresent(value -> radians.accept(value.radians()));
        }
    }

    @Override
    public double wheelTurn(Feature feature) {
        return sheet().plan().condition().reportNear(draft.phase(), Optional.of(feature)).stream()
                .mapToDouble(sheet().plan().turns()::get)
                .sum();
    }

    @Override
    public List<ItemValue> menu() {
        return sheet().plan().condition().menuNear(draft.phase(), Optional.empty()).stream()
                .boxed()
                .flatMap(report -> sheet().plan().menu(report).stream())
                .toList();
    }

    @Override
    public int itemNumber() {
        return own.or(() -> stimulus.mentions()
                        .findFirst()
                        .map(ref -> drawn().get(ref).get(0)))
                .map(drawn()::number)
                .orElseGet(() -> drawn().number(drawn().target()));
    }

    /** A stimulus keeps its texture from phase to phase, but not from one turn of a loop to the next. */
    private long seed() {
        return Seeds.derive(
                sheet().plan().textureSeed(),
                stimulus.name(),
                own.map(Item::id).orElse(-1),
                sheet().plan().phase(draft.phase()).turnNumber());
    }

    @Override
    public double random() {
        return Seeds.stream(seed()).nextDouble();
    }

    private Scoresheet sheet() {
        return draft.sheet();
    }

    private TrialItems drawn() {
        return sheet().plan().drawn();
    }

    @Override
    public Screen screen() {
        return builder.rig().screen();
    }

    @Override
    public Colorimetry colorimetry() {
        return builder.rig().colorimetry();
    }

    @Override
    public boolean isColored() {
        return stimulus.sources().containsKey(Attribute.COLOR);
    }

    @Override
    public int backgroundRgb() {
        return builder.backgroundRgb();
    }

    @Override
    public FeatureSpace space(Attribute attribute) {
        return Objects.requireNonNull(stimulus.spaces().get(attribute));
    }

    @Override
    public Readings readings() {
        return sheet();
    }

    @Override
    public int most(Readings.Count count) {
        return sheet().plan().condition().most(count);
    }

    @Override
    public int total() {
        return draft.earlierPoints();
    }

    @Override
    public void eachFrame(Runnable change) {
        draft.changes().add(change);
    }

    @Override
    public void mayShow(List<Figure> figures) {
        draft.possible().add(figures);
    }

    @Override
    public <T> T kept(Object key, Class<T> type, Supplier<T> maker) {
        return type.cast(builder.kept(key, maker));
    }
}
