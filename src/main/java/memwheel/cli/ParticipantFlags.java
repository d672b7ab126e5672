package memwheel.cli;

import java.util.Optional;
import picocli.CommandLine.Option;

/** Who takes part. */
final class ParticipantFlags {
    @Option(names = "--participant", required = true, paramLabel = "ID", description = "Who takes part.")
    String id;

    @Option(
            names = "--number",
            paramLabel = "N",
            description = "The participant's number, for counterbalancing (default: the one in the id).")
    Optional<Integer> number = Optional.empty();
}
