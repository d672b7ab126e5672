package memwheel.running.experiment.forms;

import java.util.List;
import java.util.Optional;
import memwheel.circular.Angles;
import memwheel.running.experiment.items.ItemValue;
import memwheel.running.rig.Length;
import memwheel.running.rig.Screen;
import memwheel.running.scene.Figure;
import memwheel.running.scene.Figure.Pattern;
import memwheel.running.scene.Figure.Pattern.Cover;
import memwheel.running.scene.Mark;
import memwheel.running.yaml.YamlNode;

/**
 * The values from which a report is picked, in a grid or round a circle. Places are shown where they are, as outlines.
 *
 * @param size the side of one cell
 * @param across the cells of a row; absent for as square a grid as can be
 * @param radius present for a circle, which starts at the top and runs clockwise
 */
public record Menu(Length size, Optional<Integer> across, Length gap, Optional<Length> radius) implements StimulusForm {
    static final StimulusKind KIND = StimulusKind.of("menu", Menu::read, "size", "across", "gap", "radius");

    /** Of a cell's side: the em of a symbol, and the line of an outline. */
    private static final double EM = 0.7;

    private static final double LINE = 0.06;

    private static Menu read(YamlNode node) {
        if (node.find("radius").isPresent()) {
            node.forbid("this is for a grid, and 'radius' makes a circle", "across", "gap");
        }
        return new Menu(
                Length.size(node, "size"),
                node.find("across").map(n -> n.integer(1, 100)),
                node.find("gap").map(Length::offset).orElse(Length.ZERO),
                node.find("radius").map(Length::size));
    }

    /** One mark for each value, in their order. */
    @Override
    public void draw(Sketch sketch) {
        List<ItemValue> values = sketch.menu();
        int columns = Math.min(values.size(), across.orElse((int) Math.ceil(Math.sqrt(values.size()))));
        int rows = (values.size() + columns - 1) / Math.max(1, columns);
        double stepPx = widthPx(values, sketch.screen()) + sketch.sizePx(gap);
        double linePx = sketch.sizePx(size) + sketch.sizePx(gap);
        for (int i = 0; i < values.size(); i++) {
            Mark cell = cell(values.get(i), sketch);
            double direction = Math.PI / 2 - Angles.TWO_PI * i / values.size();
            if (values.get(i) instanceof ItemValue.Place place) {
                cell.moveTo(place.xPx(sketch.screen()), place.yPx(sketch.screen()));
            } else if (radius.isPresent()) {
                double px = sketch.radiusPx(radius.get());
                cell.moveTo(cell.xPx() + px * Math.cos(direction), cell.yPx() + px * Math.sin(direction));
            } else {
                cell.moveTo(
                        cell.xPx() + stepPx * (i % columns - (columns - 1) / 2.0),
                        cell.yPx() + linePx * ((rows - 1) / 2.0 - Math.floorDiv(i, columns)));
            }
        }
    }

    /** A cell is as wide as the longest word needs. */
    public double widthPx(List<ItemValue> values, Screen screen) {
        double sidePx = screen.extentPx(size);
        return values.stream()
                .filter(ItemValue.Symbol.class::isInstance)
                .mapToDouble(symbol ->
                        2 * new Figure.Text(symbol.text(), EM * sidePx).roughHalfWidthPx() + (1 - EM) * sidePx)
                .reduce(sidePx, Math::max);
    }

    private Mark cell(ItemValue value, Sketch sketch) {
        double px = sketch.sizePx(size);
        if (value instanceof ItemValue.Color color) {
            Mark square = sketch.add(new Figure.Bar(px, px));
            square.paint(sketch.colorimetry().deviceRgb(color.color()));
            return square;
        } else if (value instanceof ItemValue.Picture picture) {
            return sketch.add(new Figure.Image(picture.artwork(), px, sketch.isColored()));
        }
        return sketch.add(
                value instanceof ItemValue.Symbol symbol
                        ? new Figure.Text(symbol.text(), EM * px)
                        : Pattern.of("outline", Cover.BOX, px / 2, px / 2, LINE * px));
    }
}
