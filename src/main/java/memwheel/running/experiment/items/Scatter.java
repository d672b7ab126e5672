package memwheel.running.experiment.items;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import memwheel.circular.Seeds;
import memwheel.running.rig.Length;
import memwheel.running.yaml.YamlNode;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ListSampler;

/**
 * Places anywhere in a rectangle. Every layout that keeps the rules is as likely as any other, unless the rectangle is
 * so crowded that whole layouts are hardly ever right; then items are placed one by one.
 *
 * @param unit any length in the unit of all the others
 * @param apart the least distance between two items
 * @param clear the least distance from the centre of the screen
 * @param perQuadrant the most items in one quarter of the rectangle
 */
record Scatter(
        Length unit, double x, double y, double width, double height, double apart, double clear, int perQuadrant)
        implements FeatureSpace {
    private static final int WHOLE_TRIES = 5000;
    private static final int PIECEMEAL_TRIES = 500;

    @Override
    public List<ItemValue> draw(int count, UniformRandomProvider random) {
        for (int tries = 0; ; tries++) {
            Optional<List<ItemValue>> layout = layout(count, tries < WHOLE_TRIES ? 1 : 100, random);
            if (layout.isPresent()) {
                return layout.get();
            }
        }
    }

    /** Whether so many items can be placed, which {@link #draw} takes for granted. */
    boolean holds(int count) {
        UniformRandomProvider random = Seeds.stream(0, "scatter");
        return IntStream.range(0, PIECEMEAL_TRIES)
                .anyMatch(tries -> layout(count, 100, random).isPresent());
    }

    private Optional<List<ItemValue>> layout(int count, int triesForEach, UniformRandomProvider random) {
        List<ItemValue> places = new ArrayList<>();
        int[] inQuadrant = new int[4];
        for (int misses = 0; places.size() < count && misses < triesForEach; misses++) {
            double dx = width * (random.nextDouble() - 0.5);
            double dy = height * (random.nextDouble() - 0.5);
            int quadrant = (dx < 0 ? 0 : 1) + (dy < 0 ? 0 : 2);
            ItemValue place = ItemValue.Place.at(List.of(unit.of(x + dx), unit.of(y + dy)));
            if (Math.hypot(x + dx, y + dy) >= clear
                    && inQuadrant[quadrant] < perQuadrant
                    && places.stream().noneMatch(used -> clashes(place, used))) {
                places.add(place);
                inQuadrant[quadrant]++;
                misses = -1;
            }
        }
        // Those placed last had the least room, which must not tell the target from the rest.
        ListSampler.shuffle(random, places);
        return Optional.of(places).filter(all -> all.size() == count);
    }

    @Override
    public boolean clashes(ItemValue value, ItemValue used) {
        return value instanceof ItemValue.Place a
                && used instanceof ItemValue.Place b
                && Math.hypot(a.x().value() - b.x().value(), a.y().value() - b.y().value()) < apart;
    }

    @Override
    public ItemValue read(YamlNode node) {
        return ItemValue.Place.at(Length.point(node));
    }
}
