package memwheel.running.experiment;

import java.util.Optional;
import memwheel.files.Wording;
import memwheel.running.grammar.Calculation;
import memwheel.running.yaml.YamlNode;

/** Something that is done after an attempt, if a condition holds of the attempts since its block began or it last acted. */
public record SessionRule(Calculation test, Optional<Action> action, Optional<Page> page) {
    public enum Action {
        /** Until the experimenter goes on. */
        PAUSE,
        CHECK_DRIFT,
        CALIBRATE,
        /** The trial counts, and its condition comes once more in the block. */
        REPEAT,
        END_BLOCK,
        END_SESSION
    }

    static SessionRule read(YamlNode node, PageReader pages) {
        node.allow("if", "do", "show");
        if (node.find("do").or(() -> node.find("show")).isEmpty()) {
            throw node.error("this rule does nothing", "add 'do', or a page to 'show'");
        }
        return new SessionRule(
                node.get("if").condition(pages.trials().factors().vocabulary()),
                node.find("do")
                        .map(n ->
                                n.withText(n.word().replaceAll("[_\\h]+", "-")).oneOf(Action.class)),
                node.find("show").map(pages::read));
    }

    public boolean does(Action wanted) {
        return action.isPresent() && action.get() == wanted;
    }

    /** Whether it changes which trials are run. The practice has no such rules. */
    public boolean changesSchedule() {
        return does(Action.REPEAT) || does(Action.END_BLOCK) || does(Action.END_SESSION);
    }

    /** Whether something is shown before the next trial. */
    public boolean interrupts() {
        return page.isPresent() || !changesSchedule();
    }

    /** Such as {@code pause if streak(aborted) = 5}. */
    public String describe() {
        return action.map(Wording::words).orElse("show a page") + " if " + test.text();
    }
}
