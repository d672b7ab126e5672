package memwheel.running.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import memwheel.running.experiment.ExperimentFile;
import memwheel.running.experiment.responses.Button;
import memwheel.running.experiment.schedule.Schedule;
import memwheel.running.gaze.SetupScreen;
import memwheel.running.rig.Length;
import memwheel.running.scene.Figure;
import memwheel.running.scene.Mark;
import memwheel.running.scene.Scene;
import memwheel.running.session.devices.Key;
import memwheel.running.session.records.Attempt;
import memwheel.running.session.records.Marker;
import memwheel.testing.Cli;
import memwheel.testing.Csv;
import memwheel.testing.Designs;
import memwheel.testing.PointedEyes;
import memwheel.trials.Partition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Sessions whose course follows what the participant does: rules, conditions, scenery, gaze and pages. */
class ResponsiveSessionTest {
    private static final String KEYS = """
            set_size: 1
            features: {location: {eccentricity: 5 dva}}
            stimuli: {dot: {draw: disc, of: items, radius: 1 dva}}
            """;

    @TempDir
    Path folder;

    private Rigged rigged(String text) {
        return new Rigged(Designs.experiment(folder, text));
    }

    private static List<String> texts(Scene scene) {
        return scene.marks().stream()
                .filter(Mark::isVisible)
                .flatMap(mark -> mark.figure() instanceof Figure.Text text ? Stream.of(text.text()) : Stream.empty())
                .toList();
    }

    /** Each page that a session shows, in order. */
    private static List<String> pagesOf(Rigged session) {
        List<String> pages = new ArrayList<>();
        session.watch = (moment, scene) -> texts(scene).stream()
                .filter(text -> moment.phase().isEmpty() && moment.flip() == 0)
                .forEach(pages::add);
        session.run();
        return pages;
    }

    private static String cell(Attempt attempt, String column) {
        return attempt.rows().get(0).columns().getOrDefault(column, "");
    }

    @Test
    void aSessionWithNoInstructionsWaitsForAKey() {
        Rigged session = new Rigged(ExperimentFile.load("retro-pro"));
        session.isAlone = true;
        session.meddle = (moment, input) -> {
            if (moment.flip() == 2000) {
                input.press(Key.ESCAPE);
            }
        };

        assertThat(pagesOf(session)).containsExactly("Press space to begin.");
        assertThat(session.attempts).isEmpty();
    }

    @Test
    void pagesTurnWithAnyKeyAndBackWithTheLeftArrow() {
        Rigged session = rigged(KEYS + """
                trial: [{phase: a, show: dot, choose: [f, j]}]
                blocks: {trials: 1}
                screens: {instructions: [one, two, three], keys: any, end: "{count(a = j)} and {2 * trial}"}
                """);
        Iterator<String> keys = List.of("left", "x", "left", "7", "enter", "backspace", "f", "f", "j", "f")
                .iterator();
        session.isAlone = true;
        session.meddle = (moment, input) -> {
            if (moment.flip() % 50 == 49) {
                input.press(Button.named(keys.next()));
            }
        };

        assertThat(pagesOf(session)).containsExactly("one", "two", "one", "two", "three", "two", "three", "1 and 2");
    }

    @Test
    void fiveAbortsPauseForTheExperimenterAndADotShowsWhereGazeWent() {
        Rigged session = rigged(Designs.brief("contralateral-delay", 20));
        List<Integer> checkedAfter = new ArrayList<>();
        session.tracker = pressed -> new PointedEyes(pressed) {

            @Override
            public void checkDrift(SetupScreen screen) {
                checkedAfter.add(session.attempts.size());
            }
        };
        // The first four aborts are followed by a trial that is completed, and the next seven by none.
        Set<Integer> astray = Set.of(1, 2, 3, 4, 6, 7, 8, 9, 10, 11, 12);
        session.meddle = (moment, input) -> {
            if (astray.contains(moment.attempt()) && moment.phase().equals("delay")) {
                input.point(200, -100 - moment.attempt());
            } else if (moment.phase().equals("fixation")) {
                input.point(0, 0);
            }
        };
        Map<Integer, Double> dots = new TreeMap<>();
        Set<Integer> pausedAfter = new TreeSet<>();
        session.watch = (moment, scene) -> {
            scene.marks().stream()
                    .filter(mark -> mark.deviceRgb() == 0xFF0000 && mark.xPx() == 200)
                    .forEach(dot -> dots.put(moment.attempt(), dot.yPx()));
            if (texts(scene).contains("Please wait for the experimenter.")) {
                pausedAfter.add(moment.attempt());
            }
        };
        session.run();

        assertThat(dots)
                .containsOnlyKeys(astray)
                .allSatisfy((attempt, y) -> assertThat(y).isEqualTo(-100 - attempt));
        assertThat(pausedAfter).containsExactly(10);
        assertThat(checkedAfter)
                .as("at the start, after the pause, and after 8 and 16 trials")
                .containsExactly(0, 10, 19, 27);
    }

    @Test
    void theParticipantCannotEndAPauseForTheExperimenter() {
        Rigged session = rigged(KEYS + """
                trial: [{phase: a, show: dot, choose: [f, j]}]
                rules: [{if: a = f, do: pause}]
                blocks: {trials: 2}
                """);
        session.isAlone = true;
        session.meddle = (moment, input) -> {
            Stream.of("f", "space", "left-click").map(Button::named).forEach(input::press);
            if (moment.flip() == 1000) {
                input.press(Key.SKIP);
            }
        };
        session.run();

        assertThat(session.attempts.get(1).startNanos()
                        - session.attempts.get(0).endNanos())
                .isGreaterThan(8_000_000_000L);
    }

    @Test
    void sceneryIsOnEveryFrameOfABlockAndADisplayFollowsGaze() {
        Rigged session = rigged(
                "extends: pupil-retro-cue\nblocks: {practice: 0, count: 2, trials: 4}\nscreens: {instructions: none, ready: none}");
        session.meddle = (moment, input) -> {
            if (moment.attempt() == 2 && moment.phase().equals("cue")) {
                input.point(400, 0);
            } else if (moment.phase().equals("sample")) {
                input.point(moment.flip() / 2.0, 9);
            }
        };
        List<String> seen = new ArrayList<>();
        List<Double> offsets = new ArrayList<>();
        session.watch = (moment, scene) -> {
            String now = scene.marks().stream()
                    .filter(mark -> mark.deviceRgb() == 0xFFFFFF
                            && mark.figure().halfHeightPx()
                                    == session.rig.screen().heightPx() / 2.0)
                    .map(half -> half.xPx() < 0 ? "left" : "right")
                    .findFirst()
                    .orElse("page");
            if (seen.isEmpty() || !seen.get(seen.size() - 1).equals(now)) {
                seen.add(now);
            }
            if (moment.is(1, "sample", 21)) {
                List<Mark> bars = scene.marks().stream()
                        .filter(mark -> mark.figure() instanceof Figure.Bar && Math.abs(mark.yPx() - 9) < 1e-6)
                        .toList();
                offsets.add((bars.get(0).xPx() + bars.get(1).xPx()) / 2);
            }
        };
        session.run();

        assertThat(session.outcomes()).contains(Attempt.Outcome.FIXATION_BROKEN);
        assertThat(seen).containsExactly("left", "page", "right", "page");
        assertThat(offsets).singleElement().satisfies(x -> assertThat(x).isCloseTo(10, within(1e-6)));
    }

    @Test
    void aSecondSaccadeCorrectsTheFirst() {
        Rigged session = rigged("extends: scanner-saccade\nblocks: {count: 1, trials: 3}");
        double px = session.rig.screen().radiusPx(new Length.Dva(8));
        session.meddle = (moment, input) -> {
            if (moment.phase().equals("response")) {
                boolean corrects = moment.attempt() > 1 && moment.flip() >= 84;
                input.point(moment.flip() < 30 ? 0 : corrects ? 0 : px, corrects ? px : 0);
            }
        };
        session.run();
        Attempt once = session.attempts.get(0);
        Attempt twice = session.attempts.get(1);

        assertThat(once.rows().get(0).reports().get(0).value()).isZero();
        assertThat(cell(once, "saccade_2_latency")).isEmpty();
        assertThat(twice.rows().get(0).reports().get(0).value()).isCloseTo(Math.PI / 2, within(1e-9));
        assertThat(Stream.of("1_latency", "1_x", "1_y", "2_latency", "2_x", "2_y")
                        .mapToDouble(name -> Double.parseDouble(cell(twice, "saccade_" + name)))
                        .toArray())
                .containsExactly(new double[] {0.25, 8, 0, 0.7, 0, 8}, within(0.01));
        assertThat(twice.markers())
                .filteredOn(marker -> marker.kind() == Marker.Kind.RESPONSE)
                .extracting(Marker::name)
                .containsExactly("response", "response_correction");
        double planned = 0;
        for (Attempt attempt : session.attempts) {
            assertThat(Double.parseDouble(cell(attempt, "onset_planned"))).isCloseTo(planned, within(1e-5));
            planned +=
                    12 + Integer.parseInt(attempt.conditions().get("interval").replace(" s", ""));
        }
    }

    /** A probe comes when the last three answers were quick, the latest of which was given moments before. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aPhaseCanHangOnTheTimesSoFarAndNoFrameIsHeld(boolean inRealTime) {
        Rigged session = rigged("""
                extends: sustained-attention
                conditions: {figure: [discs]}
                random: none
                trial:
                  - {phase: display, show: discs, limit: 800 ms, choose: {disc: d, square: k}, correct: disc, as: shape}
                  - {phase: filler, show: $figure, duration: 900 ms - shape_rt}
                  - if: mean(shape_rt, 3) < 400 ms and previous(shape) = disc
                    for_each: items
                    do: {phase: report, report: color, of: remaining, show: menus}
                blocks: {practice: 0, count: 1, trials: 40, never: none}
                """);
        session.inRealTime = inRealTime;
        session.meddle = (moment, input) -> {
            if (moment.phase().equals("display") && moment.flip() == 6 + moment.attempt() * 17 % 60) {
                input.press(Button.named("d"));
            }
        };
        session.run();
        double[] times = session.attempts.stream()
                .mapToDouble(attempt -> attempt.answers().get(0).rtSeconds())
                .toArray();

        for (int i = 0; i < times.length; i++) {
            Attempt attempt = session.attempts.get(i);
            assertThat(attempt.rows()).hasSize(i >= 2 && times[i] + times[i - 1] + times[i - 2] < 1.2 - 1e-6 ? 6 : 1);
            assertThat(Rigged.phase(attempt, "filler").frames()).isEqualTo(Math.round(120 * (0.9 - times[i])));
            assertThat(cell(attempt, "shape_correct")).isEqualTo("1");
        }
        assertThat(session.attempts)
                .extracting(attempt -> attempt.rows().size())
                .contains(1, 6);
        assertThat(session.experiment.isForeseeable()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aValueCanFollowTheLastAnswerAndAResumedSessionAgrees(boolean inRealTime) {
        Rigged session = rigged(KEYS + """
                computed:
                  deadline: otherwise(previous(rt), 1 s) + 1 s
                trial: [{phase: a, show: dot, choose: [f, j], correct: f, limit: $deadline}]
                rules: [{if: rt > 900 ms, do: repeat}, {if: sum(duration) > 10 s, do: end-block}]
                blocks: {count: 2, trials: 50, max_trials: 200}
                """);
        session.inRealTime = inRealTime;
        session.run();
        List<Attempt> all = session.attempts;

        for (int i = 1; i < all.size(); i++) {
            Schedule resumed = new Session.Plan(
                            session.experiment, "p", session.seed, OptionalInt.empty(), 2, all.subList(0, i))
                    .schedule();
            assertThat(Double.parseDouble(all.get(i).conditions().get("deadline")))
                    .isCloseTo(1 + all.get(i - 1).answers().get(0).rtSeconds(), within(1e-5));
            assertThat(resumed.next().condition().levels().asMap())
                    .isEqualTo(all.get(i).conditions());
            assertThat(resumed.next().block()).isEqualTo(all.get(i).block());
        }
        assertThat(Partition.of(all, Attempt::block).values()).hasSize(2).allSatisfy(block -> {
            double[] seconds = block.stream()
                    .mapToDouble(attempt -> (attempt.endNanos() - attempt.startNanos()) / 1e9)
                    .toArray();
            assertThat(DoubleStream.of(seconds).sum()).isBetween(10.0, 10 + seconds[seconds.length - 1]);
        });
    }

    @Test
    void aWrongTrialCountsAndComesAgain() {
        Rigged session = rigged(
                "extends: change-detection\nrules: [{if: wrong, do: repeat}]\nblocks: {practice: 0, count: 1, trials: 12, max_trials: 99}");
        session.observer = "perfect:guessing=0.6";
        session.run();

        assertThat(session.attempts).hasSizeGreaterThan(12).allMatch(Attempt::counts);
        assertThat(Partition.of(
                                session.attempts.stream()
                                        .filter(attempt -> attempt.correct().orElseThrow())
                                        .toList(),
                                Attempt::conditions)
                        .values())
                .hasSize(6)
                .allSatisfy(cell -> assertThat(cell).hasSize(2));
    }

    @Test
    void aListThatWasCutShortIsMarkedWhenItComesAgain() throws IOException {
        Path stored = folder.resolve("ses-1");
        Cli.ok(
                "run",
                "object-study-test",
                "--participant",
                "p",
                "--observer",
                "perfect",
                "--headless",
                "--trials",
                3,
                "--no-fit",
                "--out",
                stored);
        assertThat(Files.readString(stored.resolve("trials.csv"))).doesNotContain("seen_before");
        List<String> lines = Files.readAllLines(stored.resolve("journal.jsonl"));
        Files.write(
                stored.resolve("journal.jsonl"),
                List.of(lines.get(0), lines.get(1), lines.get(2).replace("\"completed\"", "\"interrupted\"")));
        Files.delete(stored.resolve("trials.csv"));
        Files.writeString(
                stored.resolve("session.json"),
                Files.readString(stored.resolve("session.json"))
                        .replace("\"finished\" : true", "\"finished\" : false"));
        Cli.ok("resume", stored);

        assertThat(Csv.read(stored.resolve("trials.csv")).rows())
                .hasSize(72)
                .allSatisfy(row -> assertThat(row.get("seen_before"))
                        .isEqualTo(row.get("trial").equals("2") ? "1" : "0"));
    }

    @Test
    void aComputedValueThatCannotBeUsedDoesNotEndTheSession() {
        Rigged session = rigged(KEYS + """
                computed: {gap: "if(trial = 3, -1 s, trial * 100 ms)"}
                trial: [{phase: gap, duration: $gap}, {phase: a, show: dot, choose: [f, j]}]
                blocks: {trials: 4}
                """);

        assertThat(session.run().finished()).isTrue();
        assertThat(session.attempts)
                .extracting(attempt -> attempt.conditions().get("gap"))
                .containsExactly("0.1", "0.2", "0.2", "0.4");
        assertThat(session.attempts.get(2).events())
                .singleElement()
                .satisfies(note -> assertThat(note.text()).contains("out of range"));
    }

    @Test
    void aDeadlineCanComeFromEveryTurnOfThePractice() {
        Rigged session = rigged("""
                set_size: 3
                features: {symbol: {values: [1, 2, 3, 4]}}
                computed: {deadline: "if(practice, 9 s, 3 * mean(recall_rt, practice))"}
                trial:
                  - for_each: items
                    do: {phase: recall, show: {draw: text, of: each, size: 1 dva, mirror: true}, report: symbol, of: each, blank: space, limit: $deadline}
                blocks: {practice: 2, trials: 2}
                """);
        session.meddle = (moment, input) -> {
            if (moment.attempt() == 4 && moment.flip() == 5) {
                input.press(Button.SPACE);
            }
        };
        session.run();
        double mean = session.attempts.stream()
                .limit(2)
                .flatMap(attempt -> attempt.answers().stream())
                .mapToDouble(Attempt.Answer::rtSeconds)
                .average()
                .orElseThrow();

        assertThat(session.attempts.subList(2, 4))
                .allSatisfy(attempt -> assertThat(
                                Double.parseDouble(attempt.conditions().get("deadline")))
                        .isCloseTo(3 * mean, within(1e-4)));
        assertThat(session.attempts.get(3).rows()).hasSize(3).allSatisfy(row -> {
            assertThat(row.choice().orElseThrow().name()).isEmpty();
            assertThat(row.choice().orElseThrow().correct()).contains(false);
        });
    }
}
