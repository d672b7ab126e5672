package memwheel.running.experiment;

import java.util.List;
import java.util.stream.Stream;
import memwheel.running.experiment.items.Attribute;
import memwheel.running.experiment.items.ItemRef;
import memwheel.running.experiment.items.ItemSet;
import memwheel.running.experiment.items.ItemSets;
import memwheel.running.experiment.items.ValueRule;
import memwheel.running.experiment.stimuli.Source;
import memwheel.running.experiment.trial.Condition;

/** Finds a word that is both the name of a set and something else, where the file can be run under either meaning. */
final class NameClashes {
    private static final String CURE = "; unless that is meant, call the set something else";

    private NameClashes() {}

    static List<String> unnoticed(Experiment experiment) {
        Stream<String> values = experiment.variants().stream()
                .flatMap(condition -> Attribute.ALL.stream()
                        .flatMap(attribute -> givers(condition, attribute)
                                .filter(items -> condition.items().hidesValue(items, attribute)
                                        && !hasOwnName(condition.items(), items, attribute))
                                .map(items -> ItemSets.clash(items, attribute) + CURE)));
        Stream<String> nothing = experiment.source().named("sets").stream()
                .filter(set -> set.key().equals("nothing"))
                .map(set -> "'nothing' is the name of a set, but 'of: nothing' means no items" + CURE);
        return Stream.concat(values, nothing).distinct().toList();
    }

    /** The items that a stimulus or another set takes an attribute from by name. */
    private static Stream<ItemRef> givers(Condition condition, Attribute attribute) {
        Stream<ItemRef> toStimuli = condition
                .stimuli()
                .flatMap(stimulus -> stimulus.source(attribute).stream())
                .flatMap(source -> source instanceof Source.OfItem other ? Stream.of(other.item()) : Stream.empty());
        // What a set has from 'like' is not logged, and there the name can only mean a set.
        Stream<ItemRef> toSets = condition.items().sets().stream()
                .filter(set -> set instanceof ItemSet.Made made && made.logged().contains(attribute))
                .flatMap(set -> bases(set, attribute))
                .map(base -> base instanceof ValueRule.Unlike unlike ? unlike.other() : base)
                .flatMap(base -> base instanceof ValueRule.OfItems other ? Stream.of(other.items()) : Stream.empty());
        return Stream.concat(toStimuli, toSets);
    }

    /** Both meanings are one if the set {@code red} is red. */
    private static boolean hasOwnName(ItemSets sets, ItemRef items, Attribute attribute) {
        return sets.sets().stream()
                .filter(set -> set.name().equals(items.set()))
                .flatMap(set -> bases(set, attribute))
                .anyMatch(base -> base instanceof ValueRule.Literal literal
                        && literal.value().isCalled(items.set()));
    }

    private static Stream<ValueRule.Term> bases(ItemSet set, Attribute attribute) {
        return Stream.ofNullable(set instanceof ItemSet.Made made ? made.rules().get(attribute) : null)
                .flatMap(ValueRule::allTerms);
    }
}
