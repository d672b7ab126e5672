package memwheel.running.experiment.stimuli;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import memwheel.running.experiment.forms.StimulusForm;
import memwheel.running.experiment.items.Attribute;
import memwheel.running.experiment.items.FeatureSpace;
import memwheel.running.experiment.items.ItemRef;
import memwheel.running.experiment.items.ItemValue;
import memwheel.running.rig.Length;

/**
 * Something that a phase shows.
 *
 * @param of it is drawn once for each of these items
 * @param sources of the attributes that it has
 * @param spaces what the attributes' values mean
 * @param toward what it is turned to point at
 * @param around with {@code eccentricity}, a ring in place of that of the locations
 * @param followsGaze its place counts from where the participant is looking
 * @param mirrored it is flipped from left to right, before it is turned
 */
public record Stimulus(
        String name,
        StimulusForm form,
        Optional<ItemRef> of,
        Map<Attribute, Source> sources,
        Map<Attribute, FeatureSpace> spaces,
        Optional<Source> toward,
        Optional<List<Length>> around,
        Optional<Length> eccentricity,
        boolean followsGaze,
        boolean mirrored) {
    public Optional<Source> source(Attribute attribute) {
        return Optional.ofNullable(sources.get(attribute));
    }

    /** The items whose value of an attribute it shows. */
    public Optional<ItemRef> shows(Attribute attribute) {
        return source(attribute)
                .flatMap(source -> source instanceof Source.OfItem other
                        ? Optional.of(other.item())
                        : of.filter(own -> source instanceof Source.Own));
    }

    /** All the items that it is drawn for, takes something from or points at. */
    public Stream<ItemRef> mentions() {
        return Stream.concat(
                of.stream(),
                Stream.concat(sources.values().stream(), toward.stream())
                        .flatMap(source ->
                                source instanceof Source.OfItem other ? Stream.of(other.item()) : Stream.empty()));
    }

    /** A location, moved to this stimulus's own ring if it has one. */
    public ItemValue.Place onItsRing(ItemValue.Place place) {
        return place.isCircular()
                ? new ItemValue.Place(
                        around.map(point -> point.get(0)).orElse(place.x()),
                        around.map(point -> point.get(1)).orElse(place.y()),
                        eccentricity.orElse(place.eccentricity()),
                        place.radians())
                : place;
    }
}
