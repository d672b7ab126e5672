package memwheel.running.experiment;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import memwheel.files.InputException;
import memwheel.running.experiment.forms.Picture;
import memwheel.running.experiment.trial.Condition;
import memwheel.running.experiment.variables.SessionNames;
import memwheel.running.experiment.variables.Setting;
import memwheel.running.grammar.Calculation;
import memwheel.running.grammar.Template;
import memwheel.running.rig.Length;
import memwheel.running.yaml.YamlNode;
import memwheel.running.yaml.YamlTrees;

/**
 * Reads pages. Each is a text, or has any of a text, a picture and stimuli.
 *
 * @param strict whether a name in braces that nothing fills in is refused
 */
record PageReader(TrialReader trials, boolean strict) {
    /** The names that a session fills in on any page. */
    static final List<String> COUNTS = List.of("block", "blocks", "total", "correct");

    /** A page before which there may have been no trial, so that it can name only what is the same all session. */
    Page opening(YamlNode node, List<String> names) {
        return read(node, names, false);
    }

    /** A page whose braces can hold any expression too. */
    Page read(YamlNode node) {
        return read(node, COUNTS, true);
    }

    private Page read(YamlNode node, List<String> names, boolean knowsTrials) {
        YamlNode page = node.isMapping()
                ? node.allow("text", "at", "picture", "show")
                : YamlTrees.with(YamlTrees.mapping(node), "text", node);
        Optional<YamlNode> given = page.find("text").filter(text -> !text.is(""));
        Setting session = trials.factors().session();
        String text = given.map(own -> Template.fill(
                        own.text(), name -> names.contains(name) ? Optional.empty() : session.shown(name)))
                .orElse("");
        Map<String, Calculation> slots = new HashMap<>();
        Template.slots(text).filter(slot -> !names.contains(slot)).forEach(slot -> {
            try {
                slots.put(slot, slot(node.withText(slot), names, knowsTrials));
            } catch (InputException unknown) {
                if (strict) {
                    throw unknown;
                }
            }
        });
        Optional<Condition> example = page.find("show").map(any -> trials.example());
        return new Page(
                text,
                slots,
                page.find("at").map(Length::point),
                page.find("picture").map(Picture::file),
                example.map(condition -> trials.stimuli(page.get("show"), condition))
                        .orElse(List.of()),
                example);
    }

    private Calculation slot(YamlNode slot, List<String> names, boolean knowsTrials) {
        SessionNames known = trials.factors().vocabulary();
        if (!knowsTrials
                || (!slot.expression().isCompound() && known.find(slot.word()).isEmpty())) {
            throw slot.error(
                    "nothing fills in {" + slot.text() + "} here",
                    "use " + (knowsTrials ? "a variable's name" : "the name of a variable that is the same all session")
                            + (names.isEmpty() ? "" : ", or one of: " + String.join(", ", names)));
        }
        return slot.calculation(known);
    }
}
