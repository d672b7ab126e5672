package memwheel.running.experiment.items;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import memwheel.circular.Angles;
import memwheel.files.Decimals;
import memwheel.running.grammar.Unit;
import memwheel.running.rig.CieLab;
import memwheel.running.rig.ColorWheel;
import memwheel.running.rig.Colorimetry;
import memwheel.running.rig.Length;
import memwheel.running.scene.Hues;
import memwheel.running.yaml.Quantity;
import memwheel.running.yaml.YamlNode;
import memwheel.trials.Feature;
import org.apache.commons.rng.UniformRandomProvider;

/** A feature whose values lie on a circle, and so can be reported. */
public sealed interface CircularSpace extends FeatureSpace {
    Feature feature();

    FeatureSampling sampling();

    default ItemValue at(double radians) {
        return new ItemValue.Angle(radians);
    }

    @Override
    default List<ItemValue> draw(int count, UniformRandomProvider random) {
        return DoubleStream.of(sampling().draw(count, random))
                .mapToObj(this::at)
                .toList();
    }

    @Override
    default boolean clashes(ItemValue value, ItemValue used) {
        return used.isCircular()
                && Angles.distance(value.radians(), used.radians())
                        < Math.max(1e-6, sampling().separationRadians() - 1e-9);
    }

    @Override
    default ItemValue read(YamlNode node) {
        // A sum may run past a whole turn.
        return at(Angles.wrap(Math.toRadians(Quantity.measure(node, -720, 720, Unit.DEGREES))
                * 360
                / feature().circleDegrees()));
    }

    /** An angle as a file gives it, on the feature's full circle: orientation is doubled. */
    static double radians(YamlNode node, Feature feature) {
        return Math.toRadians(Quantity.measure(node, -360, 360, Unit.DEGREES)) * 360 / feature.circleDegrees();
    }

    /** Orientations or directions. */
    record Plain(Feature feature, FeatureSampling sampling) implements CircularSpace {}

    record Shapes(FeatureSampling sampling, ShapeSpace shapes) implements CircularSpace {
        @Override
        public Stream<Path> files() {
            return shapes instanceof ShapeSpace.Images images ? images.files().stream() : Stream.empty();
        }

        @Override
        public Feature feature() {
            return Feature.SHAPE;
        }
    }

    /** Locations round the point x, y. */
    record Ring(FeatureSampling sampling, Length x, Length y, Length eccentricity) implements CircularSpace {
        @Override
        public Feature feature() {
            return Feature.LOCATION;
        }

        @Override
        public ItemValue.Place at(double radians) {
            return new ItemValue.Place(x, y, eccentricity, radians);
        }
    }

    /**
     * The colours of a wheel.
     *
     * @param circle absent if they are listed
     */
    record Colors(FeatureSampling sampling, Optional<ColorWheel> circle, List<CieLab> listed) implements CircularSpace {
        /** A wheel with no steps is drawn in tenths of a degree, which is finer than 8 bits can show. */
        private static final int SMOOTH_SECTORS = 3600;

        @Override
        public Feature feature() {
            return Feature.COLOR;
        }

        @Override
        public ItemValue at(double radians) {
            CieLab color = circle.isPresent() ? circle.get().color(snapped(radians)) : nearest(radians);
            return new ItemValue.Color(color, Decimals.exact(radians), radians);
        }

        /** It allocates nothing, so that a probe can follow the pointer. */
        public int deviceRgb(double radians, Colorimetry display) {
            return circle.isPresent()
                    ? circle.get().deviceRgb(snapped(radians), display)
                    : display.deviceRgb(nearest(radians));
        }

        /** The whole wheel as a display shows it. */
        public Hues hues(Colorimetry display) {
            int usual = listed.isEmpty() ? SMOOTH_SECTORS : listed.size();
            int sectors = sampling instanceof FeatureSampling.Stepped stepped ? stepped.steps() : usual;
            return new Hues(IntStream.range(0, sectors)
                    .map(sector -> deviceRgb(Angles.TWO_PI * sector / sectors, display))
                    .toArray());
        }

        private double snapped(double radians) {
            double step = Angles.TWO_PI
                    / (sampling instanceof FeatureSampling.Stepped stepped ? stepped.steps() : Integer.MAX_VALUE);
            return Math.rint(radians / step) * step;
        }

        private CieLab nearest(double radians) {
            return listed.get(
                    Math.floorMod(Math.round(snapped(radians) / Angles.TWO_PI * listed.size()), listed.size()));
        }
    }
}
