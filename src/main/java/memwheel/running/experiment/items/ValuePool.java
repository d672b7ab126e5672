package memwheel.running.experiment.items;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import memwheel.files.InputException;
import memwheel.running.rig.Length;
import memwheel.running.scene.Artwork;
import memwheel.running.yaml.YamlNode;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ListSampler;

/**
 * Values with no circular order: a palette, symbols, pictures, or the places of a grid.
 *
 * @param copies how many items of one set may share a value
 * @param once no value comes again in a session until all have come
 * @param restTrials a value is not drawn if any item had it on so many of the last trials
 */
public record ValuePool(List<ItemValue> values, int copies, boolean once, int restTrials) implements FeatureSpace {
    /** Without the values that are resting, as long as so many items can be drawn from the rest. */
    ValuePool without(Set<ItemValue> resting, int count) {
        List<ItemValue> free =
                values.stream().filter(value -> !resting.contains(value)).toList();
        if (free.size() * copies < count) {
            throw new InputException(
                    "'not_within: " + restTrials + "'",
                    "the last trials leave too few values",
                    "allow more values, or fewer trials");
        }
        return new ValuePool(free, copies, false, 0);
    }

    @Override
    public List<ItemValue> draw(int count, UniformRandomProvider random) {
        List<ItemValue> all = new ArrayList<>();
        Collections.nCopies(copies, values).forEach(all::addAll);
        ListSampler.shuffle(random, all);
        return all.subList(0, count);
    }

    @Override
    public boolean clashes(ItemValue value, ItemValue used) {
        return value.equals(used);
    }

    @Override
    public Stream<Path> files() {
        return values.stream()
                .flatMap(value ->
                        value instanceof ItemValue.Picture picture && picture.artwork() instanceof Artwork.File file
                                ? Stream.of(file.path())
                                : Stream.empty());
    }

    /** A place is given by its number in the list, and anything else by its name. */
    @Override
    public ItemValue read(YamlNode node) {
        if (values.get(0) instanceof ItemValue.Place) {
            return node.isList()
                    ? ItemValue.Place.at(Length.point(node))
                    : values.get(node.integer(1, values.size()) - 1);
        } else if (values.get(0) instanceof ItemValue.Color) {
            return ItemValue.Color.read(node);
        } else if (values.get(0) instanceof ItemValue.Symbol) {
            return new ItemValue.Symbol(node.text());
        }
        return values.stream()
                .filter(value -> value.isCalled(node.text()))
                .findFirst()
                .orElseThrow(() -> node.error("the folder has no picture '" + node.text() + "'", "check its name"));
    }
}
