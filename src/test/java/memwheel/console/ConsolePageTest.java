package memwheel.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import memwheel.running.journal.StoredSession;
import memwheel.running.session.records.Attempt;
import memwheel.testing.Chromium;
import memwheel.testing.Cli;
import memwheel.testing.Designs;
import memwheel.testing.Eventually;
import memwheel.testing.OnADesktop;
import memwheel.testing.Program;
import memwheel.testing.StandIns;
import memwheel.workflow.live.LiveCommand;
import memwheel.workflow.live.LiveFolder;
import memwheel.workflow.live.LiveFrame;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.StaleElementReferenceException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogType;

/** An experimenter at the console in Chromium, and a participant at a window. {@code -Dshots=DIR} keeps a picture of each state. */
class ConsolePageTest extends OnADesktop {
    private static final String MARKUP = "<img src=x onerror=alert(1)>";

    private ChromeDriver browser;

    @AfterEach
    void leaveNothingRunning() throws Exception {
        if (browser != null) {
            browser.quit();
        }
        LiveFolder live = new LiveFolder(folder.resolve("data/study"));
        if (live.isRunning()) {
            live.send(new LiveCommand(LiveCommand.Kind.STOP, ""));
            Eventually.holds("the session's end", () -> !live.isRunning());
        }
    }

    @Test
    void aPilotFromAddingTheParticipantToOpeningTheReport() throws Exception {
        Designs.write(folder, "task.yaml", """
                extends: classic-wheel
                trial:
                  - {phase: sample, show: [fixation, squares], duration: 100 ms}
                  - {phase: response, show: [outlines, cue, wheel, pointer], report: color}
                blocks: {practice: 0, count: 1, trials: 4}
                screens: {end: Thank you.}
                fit: {models: [mixture2]}
                """);
        Designs.write(
                folder,
                "study.yaml",
                "{title: '" + MARKUP + "', form: {age: {ask: Age, between: [16, 110]}}, visits: [task, task]}");
        browser = Chromium.start(folder);

        try (Program console = console("--windowed")) {
            sees("newcomer", "A new participant", "empty");
            assertThat(element("study-title").getText()).isEqualTo(MARKUP);
            element("new-id").sendKeys("p01");
            browser.findElement(By.name("age")).sendKeys("24\n");
            sees("person", "Start visit 1", "due");
            element("start").click();
            sees("activity", "Starting", "starting");
            sees("screen-text", "Some coloured squares", "instructions");
            element("continue").click();
            answer(1);
            sees("errors", "off by", "trial");
            assertThat(browser.manage().logs().get(LogType.BROWSER).getAll()).isEmpty();
            console.process().destroyForcibly();
            sees("lost", "carries on", "closed");
        }

        try (Program console = console("--windowed")) {
            // The old page has logged its failed requests.
            browser.manage().logs().get(LogType.BROWSER);
            sees("who", "p01", "found-again");
            String ours = desktop.tool("xdotool", "getwindowfocus", "-f").strip();
            String root = desktop.tool("xdotool", "search", "--maxdepth", "0", "--name", "")
                    .lines()
                    .reduce((first, last) -> last)
                    .orElseThrow();
            desktop.tool("xdotool", "windowfocus", root);
            sees("unfocused", "lost the keyboard", "unfocused");
            element("note").sendKeys(MARKUP + "\n");
            sees("notes", MARKUP, "noted");
            element("focus").click();
            Eventually.holds(
                    "the keyboard's return", () -> !element("unfocused").isDisplayed());
            assertThat(desktop.tool("xdotool", "getwindowfocus", "-f").strip()).isEqualTo(ours);
            answer(2);
            sees("activity", "Paused", "paused");
            element("continue").click();
            sees("activity", "In a trial", "resumed");
            element("pause").click();
            sees("activity", "Pausing", "pausing");
            answer(3);
            sees("activity", "Paused", "paused");
            element("note").sendKeys("fire alarm\n");
            element("stop").click();
            sees("confirm", "Stop this session?", "stopping");
            element("really-stop").click();
            sees("person", "fire alarm", "stopped");

            assertThat(element("problem").isDisplayed()).isFalse();
            element("start").click();
            sees("activity", "Paused", "paused");
            // A click on the page takes the keyboard, and Continue must still be pressed only once.
            desktop.tool("xdotool", "windowfocus", root);
            sees("unfocused", "lost the keyboard", "");
            element("continue").click();
            answer(4);
            sees("screen-text", "Thank you", "thanks");
            element("note").sendKeys("half typed");
            element("continue").click();
            sees("person", "sable", "verdict");
            sees("person", "half typed", "");
            sees("person", "already had visit 1 today", "");
            assertThat(element("note").getDomProperty("value")).isEmpty();
            assertThat(element("start").getText()).isEqualTo("Start visit 2");
            assertThat(browser.findElements(By.tagName("img"))).isEmpty();
            browser.get(element("person").findElement(By.className("report")).getDomProperty("href"));
            sees("page-0", "p01", "report");
            assertThat(browser.manage().logs().get(LogType.BROWSER).getAll()).isEmpty();
            assertThat(console.process().isAlive()).isTrue();
        }
        StoredSession session = StoredSession.open(folder.resolve("data/study/sub-p01/ses-1"));
        assertThat(session.attempts()).hasSize(4).allMatch(Attempt::counts);
        assertThat(session.attempts().get(1).notes()).containsExactly(MARKUP);
        assertThat(Cli.ok("status", folder.resolve("study.yaml")).out())
                .containsOnlyOnce(MARKUP + "\n")
                .containsOnlyOnce("fire alarm");
        assertThat(session.header().details().form()).containsEntry("age", "24");
    }

    @Test
    void correctionsAreMadeAndUndoneFromThePage() throws Exception {
        Designs.write(folder, "task.yaml", Designs.brief("memory-color", 12));
        Path study = Designs.write(folder, "study.yaml", """
        form: {age: {ask: Age, between: [16, 110]}}
        groups: [younger, older]
        assign: asked
        visits: [task]
        exclude: [chance]
        analysis: {models: [mixture2], no_intervals: true}
        """);
        BiConsumer<String, String> visit = (id, observer) -> Cli.ok(
                "visit",
                study,
                "--participant",
                id,
                "--form",
                "group=younger",
                "--form",
                "age=17",
                "--observer",
                observer,
                "--seed",
                1,
                "--headless",
                "--no-fit");
        visit.accept("p01", "mixture2:p_guess=0");
        visit.accept("p05", "mixture2:p_guess=0");
        Path arrived = folder.resolve("data/study/sub-p05");
        Path elsewhere = Files.move(arrived, folder.resolve("on-its-way"));
        browser = Chromium.start(folder);
        try (Program console = console("--observer", "mixture2", "--headless", "--no-fit")) {
            sees("totals", "Younger: 1 usable", "list");
            element("add").click();
            element("new-id").sendKeys("p02");
            click("#whole .make-report");
            sees("whole", "Open its report", "");
            // Someone's folder comes from another room. The page would turn to a session that it saw running.
            Files.move(elsewhere, arrived);
            sees("people", "p05", "");
            sees("whole", "out of date", "stale");
            assertThat(element("new-id").getDomProperty("value")).isEqualTo("p02");
            browser.findElement(By.name("group")).sendKeys("older");
            element("new-id").sendKeys("\n");
            sees("person", "Start visit 1", "");

            pick("p01");
            correct("#correct", "An answer", Map.of("age", "71", "group", "older"));
            sees("facts", "group older · age: 71", "corrected");
            correct("#visits .correct", "Something", Map.of("text", MARKUP));
            sees("visits", MARKUP, "");
            click("#visits .make-report");
            sees("visits", "Open the report", "");
            correct("#visits .correct", "It was", Map.of("text", "p02"));
            sees("person", "Start visit 1", "moved");
            correct("#correct", "The id", Map.of("text", "p02"));
            sees("refused", "move the sessions to p02", "refused");
            element("cancel").click();
            correct("#correct", "The id", Map.of("text", "p03"));
            sees("person-id", "p03", "");

            new Actions(browser).doubleClick(element("start")).perform();
            sees("visits", "session 1", "");
            assertThat(element("problem").isDisplayed()).isFalse();
            sees("visits", "sable", "");
            correct("#visits .correct", "It must", Map.of());
            sees("person", "Start visit 1", "");
            correct("#correct", "They have left", Map.of());
            sees("standing", "withdrawn", "withdrawn");
            correct("#amendments li:last-child .undo", "", Map.of());
            sees("totals", "Older: 1 due, 1 usable", "undone");

            browser.get((String) browser.executeScript("return document.querySelector('#whole .report').href"));
            assertThat(browser.findElement(By.cssSelector("main > .warning")).getText())
                    .contains("out of date");
            assertThat(console.process().isAlive()).isTrue();
        }
        assertThat(Cli.ok("status", study).out())
                .containsPattern("p02 +older +1 +task +done")
                .containsPattern("p03 +older +1 +task +due")
                .contains("Note on p02, visit 1: " + MARKUP);
    }

    /** The groups differ in feature, length and warnings. Whatever the page fetches, from Start to the verdict, is kept. */
    @Test
    @Tag("slow")
    void aBlindPageFetchesTheSameForEitherGroup() throws Exception {
        Designs.write(folder, "hue.yaml", Designs.brief("memory-color", 40));
        Designs.write(folder, "tilt.yaml", Designs.brief("memory-orientation", 60));
        Designs.write(
                folder, "study.yaml", "{blind: true, groups: [drug, placebo], visits: [{drug: hue, placebo: tilt}]}");
        assertThat(Cli.ok(
                                "run",
                                folder.resolve("hue.yaml"),
                                "--participant",
                                "x",
                                "--observer",
                                "perfect",
                                "--headless",
                                "--no-fit",
                                "--out",
                                folder.resolve("x"))
                        .err())
                .contains("gamut");
        browser = Chromium.start(folder);
        List<List<String>> fetched = new ArrayList<>();
        for (String id : List.of("p1", "p2")) {
            try (Program console =
                    console("--observer", "guessing", "--seed", 4, "--headless", "--out", "data-" + id)) {
                sees("newcomer", "A new participant", "");
                browser.executeScript("""
        const own = fetch;
        window.fetched = [];
        window.fetch = async (...request) => {
          const reply = await own(...request);
          window.fetched.push(await reply.clone().text());
          return reply;
        };""");
                element("new-id").sendKeys(id + "\n");
                sees("person", "Start visit 1", "");
                element("start").click();
                sees("visits", "Ask the participant to explain the task", "blind");
                sees("totals", "not usable", "");
                List<String> replies = ((List<?>) browser.executeScript("return window.fetched"))
                        .stream()
                                .map(reply -> reply.toString().replace(id, "ID"))
                                .toList();
                assertThat(String.join("", replies)
                                + console.output()
                                + Files.readString(folder.resolve("data-" + id + "/.live/visit.txt")))
                        .doesNotContain("drug", "placebo", "hue", "tilt", "olo", "rientation", "gamut", "Saved");
                // Which moments of a running session a poll meets is chance, so the last reply of each kind is
                // compared.
                fetched.add(Stream.of("{\"title\"", "{\"id\"", "{\"running\"")
                        .map(kind -> replies.stream()
                                .filter(reply -> reply.startsWith(kind))
                                .reduce((earlier, later) -> later)
                                .orElseThrow())
                        .map(reply -> reply.replaceAll("\"revision\":-?\\d+|\"session\":\"2[^\"]+\"", ""))
                        .toList());
            }
        }
        assertThat(fetched.get(0)).isEqualTo(fetched.get(1));
    }

    @Test
    @Tag("slow")
    void recalibrateOpensTheTrackersSetUpAndANoteOutlivesAKill() throws Exception {
        Designs.write(folder, "task.yaml", """
        extends: classic-wheel
        blocks: {practice: 0, count: 1, trials: 4}
        """);
        Designs.write(folder, "rig.yaml", Designs.SCREEN + StandIns.eyelink(folder, ""));
        Designs.write(folder, "study.yaml", "{rig: rig.yaml, visits: [task]}");
        browser = Chromium.start(folder);
        try (Program console = console("--ignore-timing")) {
            sees("kind", "real sessions", "");
            element("new-id").sendKeys("p01\n");
            sees("person", "Start visit 1", "");
            element("start").click();
            sees("screen-text", "Some coloured squares", "");
            assertThat(setUps()).isEqualTo(1);
            element("recalibrate").click();
            Eventually.holds("the second set-up", () -> {
                if (element("continue").isEnabled()) {
                    element("continue").click();
                }
                return setUps() == 2;
            });
            element("note").sendKeys("glasses off\n");
            sees("notes", "glasses off", "");
            console.process().descendants().forEach(ProcessHandle::destroyForcibly);
            sees("person", "Stopped early", "");
            sees("person", "glasses off", "killed");
        }
    }

    private long setUps() throws IOException {
        return StandIns.eyelinkLog(folder).stream()
                .filter(line -> line.equals("setup"))
                .count();
    }

    /** The page redraws its cards as verdicts arrive, so a button is found and clicked in one step. */
    private void click(String selector) {
        browser.executeScript("document.querySelector(arguments[0]).click()", selector);
    }

    private void pick(String id) throws Exception {
        Eventually.holds(id, () -> {
            browser.executeScript(
                    "[...document.querySelectorAll('#people .id')].find((name) => name.textContent === arguments[0]).click()",
                    id);
            return element("person-id").getText().equals(id);
        });
    }

    private void correct(String opener, String choice, Map<String, String> fields) {
        click(opener);
        if (!choice.isEmpty()) {
            element("action").sendKeys(choice);
        }
        fields.forEach((name, value) -> {
            WebElement field = element("details").findElement(By.name(name));
            if (field.getTagName().equals("input")) {
                field.clear();
            }
            field.sendKeys(value);
        });
        element("why").sendKeys("a slip\n");
    }

    private Program console(Object... flags) throws Exception {
        Program console = desktop.run(
                folder,
                Stream.concat(Stream.of("console", "study.yaml", "--no-browser"), Stream.of(flags))
                        .toArray());
        browser.get(console.printed("http://\\S+(?=\\s)"));
        return console;
    }

    /** Clicks on the wheel, once it is there. */
    private void answer(int trial) throws Exception {
        sees("activity", "trial", "");
        Path journal = folder.resolve("data/study/sub-p01/ses-1/journal.jsonl");
        LiveFolder live = new LiveFolder(folder.resolve("data/study"));
        Eventually.holds(
                "the wheel",
                () -> live.frame().blots().stream().anyMatch(blot -> blot.form() == LiveFrame.Form.SECTOR));
        desktop.pointAt(240, trial);
        desktop.click();
        Eventually.holds("trial " + trial, () -> Files.readAllLines(journal).size() == trial);
    }

    private WebElement element(String id) {
        return browser.findElement(By.id(id));
    }

    private void sees(String id, String text, String state) throws Exception {
        Eventually.holds("'" + text + "' in #" + id, () -> {
            try {
                return element(id).getText().contains(text);
            } catch (StaleElementReferenceException drawnAgain) {
                return false;
            }
        });
        if (System.getProperty("shots") != null && !state.isEmpty()) {
            Files.write(
                    Path.of(System.getProperty("shots"), state + ".png"), browser.getScreenshotAs(OutputType.BYTES));
        }
    }
}
