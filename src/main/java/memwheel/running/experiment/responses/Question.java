package memwheel.running.experiment.responses;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import memwheel.files.Decimals;
import memwheel.running.experiment.items.Attribute;
import memwheel.running.experiment.items.CircularSpace;
import memwheel.running.experiment.items.FeatureSpace;
import memwheel.running.experiment.items.ItemRef;
import memwheel.running.experiment.items.ItemValue;
import memwheel.running.experiment.items.ValuePool;
import memwheel.running.experiment.stimuli.Source;
import memwheel.running.experiment.stimuli.Stimulus;
import memwheel.running.rig.Length;
import memwheel.trials.DiscreteReport;
import memwheel.trials.Feature;

/** What a response asks for. */
public sealed interface Question {
    /**
     * An item's value of a circular feature.
     *
     * @param wheel the wheel on which it is chosen; without one, a direction gives it
     * @param center what directions are taken from
     * @param within how far from the ring of locations, or else from the centre, it can be given
     * @param startRadians the probe's first value; absent for a random one
     * @param correctRadians the largest error that counts as correct
     * @param startsRow it is the first report of a row of the trial table
     */
    record Report(
            CircularSpace space,
            ItemRef of,
            Optional<Stimulus> wheel,
            Source center,
            Optional<Length> within,
            OptionalDouble startRadians,
            OptionalDouble correctRadians,
            boolean startsRow)
            implements Question {
        public Feature feature() {
            return space.feature();
        }
    }

    /** How far an arc round the report before must reach to each side, in radians of that feature. */
    record Wager() implements Question {}

    /** A place on a slider, as a share of its length. The trial table has it as a number from one end to the other. */
    record Rating(Stimulus slider, double from, double to) implements Question {}

    /**
     * One of some options.
     *
     * @param correct the name of the right one, or of the item whose symbol names it
     * @param namedBy that item
     */
    record Options(List<AnswerOption> options, Optional<String> correct, Optional<ItemRef> namedBy)
            implements Question {}

    /**
     * One of some items.
     *
     * @param keys one for each item; none if it is pointed at
     * @param again an item that has been picked on this trial can be picked again
     */
    record Pick(ItemRef among, List<Button> keys, Optional<ItemRef> correct, boolean again) implements Question {}

    /**
     * An item's value of a feature that lies on no circle. With K values on offer, the option i K + v gives the value v for the item i.
     *
     * @param of one item, or a whole set of which the participant takes any that is left
     * @param candidates the number of items that it could be of
     * @param among the items whose values are on offer; none for all those of the space
     * @param offered K
     * @param keys one for each value; none if they are pointed at
     * @param blank what leaves it unanswered, as the option after all the others
     */
    record Discrete(
            Attribute attribute,
            FeatureSpace space,
            ItemRef of,
            int candidates,
            List<ItemRef> among,
            int offered,
            boolean shuffled,
            Optional<Stimulus> menu,
            List<Button> keys,
            Optional<AnswerOption> blank)
            implements Question {
        /** The option that leaves it unanswered. */
        public int blankOption() {
            return candidates * offered;
        }

        /** Whether the participant chooses the item too. */
        public boolean takesAny() {
            return of.picks() == ItemRef.Picks.REMAINING;
        }

        /** A value as the trial table has it. A place goes by its number in its list, or else by its x and y. */
        public String nameOf(ItemValue value) {
            if (!(value instanceof ItemValue.Place place)) {
                return value.text().replace(DiscreteReport.SEPARATOR, "/");
            }
            int listed = space instanceof ValuePool pool ? pool.values().indexOf(value) : -1;
            return listed >= 0
                    ? Integer.toString(listed + 1)
                    : Decimals.rounded(place.x().value(), 4) + "/"
                            + Decimals.rounded(place.y().value(), 4);
        }

        /** Whether any point of the screen is an answer, which counts for the item that was nearest. */
        public boolean isAnywhere() {
            return attribute == Attribute.LOCATION && !(space instanceof ValuePool) && menu.isEmpty();
        }
    }

    /** Whether it is answered by setting a value, and not by choosing. */
    default boolean asksForValue() {
        return this instanceof Report || this instanceof Wager || this instanceof Rating;
    }

    default boolean hasRightAnswer() {
        return this instanceof Discrete
                || (this instanceof Report report && report.correctRadians.isPresent())
                || (this instanceof Options choice && choice.correct.isPresent())
                || (this instanceof Pick pick && pick.correct.isPresent());
    }
}
