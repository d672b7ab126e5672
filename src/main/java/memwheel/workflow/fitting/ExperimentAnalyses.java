package memwheel.workflow.fitting;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import memwheel.files.InputException;
import memwheel.io.Dataset;
import memwheel.io.table.InputSummary;
import memwheel.running.experiment.BundledExperiments;
import memwheel.running.experiment.Experiment;
import memwheel.running.experiment.ExperimentFile;
import memwheel.running.journal.SessionHeader;
import memwheel.running.journal.StoredSession;
import memwheel.trials.TrialTable;

/** Finds the analysis that an experiment names for itself, whether its trials come as sessions or in a table. */
final class ExperimentAnalyses {
    /** A name that can be that of a file, and so cannot lead out of a folder. */
    private static final Pattern FILE_STEM = Pattern.compile("[\\p{L}\\p{N}_ .+()-]{1,200}");

    private record Stored(Path folder, SessionHeader header) {}

    private final List<Experiment> given;
    private final List<Stored> sessions = new ArrayList<>();
    private final Set<Path> folders = new LinkedHashSet<>();
    private final Consumer<String> notices;

    ExperimentAnalyses(Dataset data, List<String> experiments, Consumer<String> notices) {
        this.given = experiments.stream().map(ExperimentFile::load).toList();
        this.notices = notices;
        Set<String> named = data.table().trials().stream()
                .map(trial -> trial.value(TrialSelection.EXPERIMENT))
                .collect(Collectors.toSet());
        for (Experiment experiment : given) {
            if (!named.contains(experiment.name())) {
                throw new InputException(
                        "--experiment " + experiment.name(),
                        "no trial has this name in its column 'experiment'",
                        "give the file that the trials were made with, or use --model and --by");
            }
        }
        data.sessions().forEach(session -> sessions.add(new Stored(session.folder(), session.header())));
        for (InputSummary input : data.summaries()) {
            Path folder = input.file().resolveSibling("");
            if (Files.isRegularFile(input.file()) && folders.add(folder) && StoredSession.isSession(folder)) {
                unlessDamaged(() -> StoredSession.headerOf(folder))
                        .ifPresent(header -> sessions.add(new Stored(folder, header)));
            }
        }
        folders.add(Path.of(""));
    }

    /**
     * The analysis from {@code --experiment}, else from the latest session, else from a file of the experiment's name
     * beside a table or in the working folder, else from the bundled experiment.
     */
    Optional<OwnAnalysis> of(String name, TrialTable trials) {
        return given.stream()
                .filter(experiment -> experiment.name().equals(name))
                .map(experiment -> OwnAnalysis.of(experiment, trials))
                .findFirst()
                .or(() -> stored(name, trials))
                .or(() -> fromFile(name).map(experiment -> OwnAnalysis.of(experiment, trials)));
    }

    private Optional<OwnAnalysis> stored(String name, TrialTable trials) {
        List<Stored> its = sessions.stream()
                .filter(one -> one.header.experimentName().equals(name))
                .toList();
        Optional<Stored> latest = its.stream().max(Comparator.comparing(one -> one.header.started()));
        if (its.stream()
                        .map(one -> List.of(
                                one.header.fit(),
                                one.header.experiment().path("fit").path("formulas")))
                        .distinct()
                        .count()
                > 1) {
            notices.accept(
                    "the sessions of " + name + " name different analyses, and all get that of the latest: session "
                            + latest.orElseThrow().header.session() + " of "
                            + latest.orElseThrow().header.participant());
        }
        return latest.map(one -> unlessDamaged(
                        () -> OwnAnalysis.of(StoredSession.experimentOf(one.folder, one.header), trials))
                .orElse(new OwnAnalysis(one.header.fit(), List.of())));
    }

    private Optional<Experiment> fromFile(String name) {
        if (!FILE_STEM.matcher(name).matches()) {
            return Optional.empty();
        }
        Optional<String> source = folders.stream()
                .flatMap(folder -> Stream.of(folder.resolve(name + ".yaml"), folder.resolve(name + ".yml")))
                .filter(Files::isRegularFile)
                .map(Path::toString)
                .findFirst()
                .or(() -> Optional.of(name).filter(BundledExperiments.ALL::contains));
        Optional<Experiment> plan = source.flatMap(file -> unlessDamaged(() -> ExperimentFile.load(file)));
        plan.ifPresent(found -> notices.accept("the trials of " + name + " get the analysis that "
                + (source.orElseThrow().equals(name) ? "the bundled experiment" : source.orElseThrow()) + " names"));
        return plan;
    }

    /** The trials are sound whatever lies beside them, so they are still fitted. */
    private <T> Optional<T> unlessDamaged(Supplier<T> reading) {
        try {
            return Optional.of(reading.get());
        } catch (InputException e) {
            notices.accept("a file was passed over in the search for an experiment's analysis: " + e.getMessage());
            return Optional.empty();
        }
    }
}
