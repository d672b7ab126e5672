package memwheel.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import memwheel.running.journal.StoredSession;
import memwheel.running.session.records.Attempt;
import memwheel.testing.Chromium;
import memwheel.testing.Designs;
import memwheel.testing.Eventually;
import memwheel.testing.OnADesktop;
import memwheel.testing.Program;
import memwheel.workflow.live.LiveCommand;
import memwheel.workflow.live.LiveFolder;
import memwheel.workflow.live.LiveFrame;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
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

        try (Program console = console()) {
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

        try (Program console = console()) {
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

            element("start").click();
            sees("activity", "Paused", "paused");
            element("continue").click();
            answer(4);
            sees("screen-text", "Thank you", "thanks");
            element("continue").click();
            sees("person", "sable", "verdict");
            assertThat(element("start").getText()).isEqualTo("Start visit 2");
            assertThat(browser.findElements(By.tagName("img"))).isEmpty();
            browser.get(browser.findElement(By.className("report")).getDomProperty("href"));
            sees("page-0", "p01", "report");
            assertThat(browser.manage().logs().get(LogType.BROWSER).getAll()).isEmpty();
            assertThat(console.process().isAlive()).isTrue();
        }
        StoredSession session = StoredSession.open(folder.resolve("data/study/sub-p01/ses-1"));
        assertThat(session.attempts()).hasSize(4).allMatch(Attempt::counts);
        assertThat(session.attempts().get(1).notes()).containsExactly(MARKUP);
        assertThat(session.notes()).containsExactly(MARKUP, "fire alarm");
        assertThat(session.header().details().form()).containsEntry("age", "24");
    }

    private Program console() throws Exception {
        Program console = desktop.run(folder, "console", "study.yaml", "--no-browser", "--windowed");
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
        Eventually.holds("'" + text + "' in #" + id, () -> element(id).getText().contains(text));
        if (System.getProperty("shots") != null && !state.isEmpty()) {
            Files.write(
                    Path.of(System.getProperty("shots"), state + ".png"), browser.getScreenshotAs(OutputType.BYTES));
        }
    }
}
