package memwheel.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import memwheel.files.Flag;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Spec;

/** Gives a command a flag for each option of a list. A subclass is a mixin. */
abstract class ListedFlags<T extends Flag> {
    private final Map<T, OptionSpec> flags = new LinkedHashMap<>();

    ListedFlags(List<T> options) {
        for (T option : options) {
            OptionSpec.Builder flag = OptionSpec.builder(option.flag())
                    .description(option.description().replace("%", "%%"));
            if (!option.isSwitch()) {
                flag.paramLabel(option.value()).type(option.repeats() ? String[].class : String.class);
            }
            flags.put(option, flag.build());
        }
    }

    @Spec
    void addTo(CommandSpec mixin) {
        flags.values().forEach(mixin::addOption);
    }

    /** Those that were given, each with its text every time that it came. That of a switch is empty. */
    Map<T, List<String>> given() {
        Map<T, List<String>> given = new LinkedHashMap<>();
        flags.forEach((option, flag) -> given.put(
                option,
                !option.isSwitch()
                        ? flag.originalStringValues()
                        : Boolean.TRUE.equals(flag.getValue()) ? List.of("") : List.of()));
        given.values().removeIf(List::isEmpty);
        return given;
    }
}
