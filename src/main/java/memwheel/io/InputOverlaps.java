package memwheel.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import memwheel.files.CellText;
import memwheel.io.TableReader.Part;
import memwheel.io.table.ParticipantIds;
import memwheel.trials.Feature;
import memwheel.trials.ReportTrial;
import memwheel.trials.Response;
import memwheel.trials.Task;
import memwheel.trials.Trial;

/** Warnings about inputs that have trials or participants in common. */
final class InputOverlaps {
    private static final int COMPARED_TRIALS = 20;

    private record Fingerprint(int trials, List<Long> firstMilliradians) {}

    private record ParticipantTask(String id, Task task, Set<Feature> features) {}

    private InputOverlaps() {}

    static List<String> among(List<Part> parts) {
        if (parts.size() < 2) {
            return List.of();
        }
        List<String> repeats = repeats(parts);
        return Stream.concat(repeats.isEmpty() ? sharedIds(parts).stream() : repeats.stream(), twoSpellings(parts))
                .toList();
    }

    /** Tables have been given one spelling of each id already, but a session keeps the id that it was run under. */
    private static Stream<String> twoSpellings(List<Part> parts) {
        ParticipantIds participants = new ParticipantIds();
        return parts.stream()
                .flatMap(part -> part.table().ids().stream())
                .distinct()
                .filter(id -> !participants.firstSpelling(id).equals(id))
                .map(id -> "the ids " + CellText.quoted(participants.firstSpelling(id)) + " and " + CellText.quoted(id)
                        + " were taken as two participants; if they are one, export the sessions and fit that table");
    }

    /** The same data saved in two formats would count twice. */
    private static List<String> repeats(List<Part> parts) {
        List<String> warnings = new ArrayList<>();
        Map<Fingerprint, Path> seen = new HashMap<>();
        for (Part part : parts) {
            List<ReportTrial> trials = part.table().reportTrials();
            List<Long> milliradians = trials.stream()
                    .limit(COMPARED_TRIALS)
                    .map(trial -> Math.round(1000
                            * Collections.min(trial.responses(), Comparator.comparing(Response::feature))
                                    .radians()))
                    .toList();
            Path file = part.summary().file();
            Path first = trials.isEmpty() ? null : seen.putIfAbsent(new Fingerprint(trials.size(), milliradians), file);
            if (first != null) {
                warnings.add(file + " seems to hold the same trials as " + first + ", and both were read");
            }
        }
        return warnings;
    }

    /**
     * Two groups that each number their people from 1 would be pooled in pairs. Files of one participant each are most
     * often that person's sessions, and are let be.
     */
    private static Optional<String> sharedIds(List<Part> parts) {
        Map<ParticipantTask, Path> seen = new HashMap<>();
        for (Part part : parts) {
            if (part.summary().participants() < 2) {
                continue;
            }
            Path file = part.summary().file();
            Map<String, Path> shared = new LinkedHashMap<>();
            for (Trial trial : part.table().trials()) {
                Path first = seen.putIfAbsent(
                        new ParticipantTask(trial.id(), trial.task(), Set.copyOf(trial.features())), file);
                if (first != null && !first.equals(file)) {
                    shared.put(trial.id(), first);
                }
            }
            if (!shared.isEmpty()) {
                return Optional.of(
                        file + " has ids that " + shared.values().iterator().next() + " has too ("
                                + CellText.listed(List.copyOf(shared.keySet()))
                                + "), and each is taken as one participant; if they are different people, give them different ids");
            }
        }
        return Optional.empty();
    }
}
