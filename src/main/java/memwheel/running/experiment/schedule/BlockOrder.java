package memwheel.running.experiment.schedule;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import memwheel.running.experiment.Blocks;
import memwheel.running.experiment.Experiment;
import memwheel.running.experiment.LatinSquare;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ListSampler;

/** The type of each block of a session. */
final class BlockOrder {
    private BlockOrder() {}

    /** With the practice as block 0. */
    static List<Blocks.Type> of(Experiment experiment, UniformRandomProvider random) {
        Blocks blocks = experiment.blocks();
        int types = blocks.types().size();
        List<Integer> round = new ArrayList<>(IntStream.range(0, types).boxed().toList());
        if (blocks.order() == Blocks.Order.COUNTERBALANCED) {
            int group = Math.floorDiv(
                    experiment.participant().number() - 1,
                    experiment.trials().factors().groups());
            round = new LatinSquare(types).row(group);
        }
        List<Blocks.Type> order = new ArrayList<>(List.of(blocks.practice().type()));
        int last = -1;
        while (order.size() <= blocks.count()) {
            if (blocks.order() == Blocks.Order.SHUFFLED && types > 1) {
                do {
                    ListSampler.shuffle(random, round);
                } while (round.get(0) == last);
            }
            round.forEach(type -> order.add(blocks.types().get(type)));
            last = round.get(types - 1);
        }
        return order.subList(0, blocks.count() + 1);
    }
}
