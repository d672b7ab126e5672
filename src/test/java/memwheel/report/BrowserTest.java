package memwheel.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import memwheel.io.TableReader;
import memwheel.testing.Chromium;
import memwheel.testing.Cli;
import memwheel.testing.Shared;
import memwheel.trials.Labels;
import memwheel.trials.ReportTrial;
import memwheel.trials.TrialCsv;
import memwheel.trials.TrialTable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** Opens reports in Chromium. After each test there must have been no script error and no request to a network. */
class BrowserTest {
    private static final String HOSTILE = "<script>document.title='run'</script><img src=//localhost/x>";

    @TempDir
    static Path folder;

    private static ChromeDriver browser;

    /** A test that is skipped for want of its data opens nothing. */
    private boolean opened;

    @BeforeAll
    static void startBrowser() {
        browser = Chromium.start(folder);
    }

    @AfterAll
    static void stopBrowser() {
        if (browser != null) {
            browser.quit();
        }
    }

    @AfterEach
    void nothingFailedOrWasFetched() {
        assertThat(browser.manage().logs().get(LogType.BROWSER).getAll()).isEmpty();
        List<String> requests = browser.manage().logs().get(LogType.PERFORMANCE).getAll().stream()
                .map(LogEntry::getMessage)
                .filter(message -> message.contains("\"Network.requestWillBeSent\""))
                .flatMap(message ->
                        Pattern.compile("\"url\":\"(\\w+):").matcher(message).results())
                .map(scheme -> scheme.group(1))
                .toList();
        assertThat(requests).isSubsetOf("file", "data", "blob", "chrome");
        assertThat(requests.contains("file")).isEqualTo(opened);
    }

    @Test
    void usersTextStaysTextOnEveryPageAndInSavedFigures() throws IOException, InterruptedException {
        TrialTable table = TableReader.read(Shared.file("data/simulated-orientation-cue.csv"));
        TrialCsv.write(
                TrialTable.of(table.reportTrials().stream()
                        .filter(trial -> trial.id().equals("1") || trial.id().equals("2"))
                        .map(t -> new ReportTrial(
                                t.id().equals("1") ? HOSTILE : "b",
                                t.row(),
                                t.task(),
                                t.items(),
                                t.cue(),
                                t.responses(),
                                Labels.NONE.with("arm", HOSTILE)))
                        .toList()),
                folder.resolve("hostile.csv"));
        open(folder.resolve("hostile.csv"), "--model", "mixture3,joint2,binding-via-location", "--by", "arm");
        assertThat(drawnPlots()).isGreaterThan(15);
        assertThat(browser.findElement(By.cssSelector("#page-0 h4")).getText()).contains(HOSTILE);

        browser.findElements(By.cssSelector(".chips a")).stream()
                .filter(link -> HOSTILE.equals(link.getDomProperty("textContent")))
                .findFirst()
                .orElseThrow()
                .click();
        assertThat(drawnPlots()).isGreaterThan(10);
        assertThat(browser.findElement(By.cssSelector("article:not([hidden]) h2"))
                        .getDomProperty("textContent"))
                .isEqualTo("Participant " + HOSTILE);
        assertThat(browser.getTitle()).startsWith("hostile.csv");
        assertThat(browser.findElements(By.tagName("img"))).isEmpty();

        WebElement save = browser.findElement(By.cssSelector("article:not([hidden]) .panel button"));
        browser.executeScript("arguments[0].click()", save);
        assertThat(Files.readString(download()))
                .startsWith("<svg")
                .contains("Density (per rad)", "mixture3", "&lt;script&gt;")
                .doesNotContain("<script");
    }

    @Test
    @Tag("slow")
    void aHundredPeoplesPagesAreDrawnOnlyWhenShown() {
        open(
                Shared.file("data/tomic2024-memory.csv"),
                Shared.file("data/tomic2024-quad.csv"),
                "--model",
                "mixture2,mlds,nonparametric",
                "--fix",
                "perceptual_sd=0.147");
        long group = drawnPlots();
        assertThat(browser.findElements(By.cssSelector(".chips a"))).hasSize(100);
        assertThat(browser.findElements(By.cssSelector(".plot")))
                .hasSize((int) group)
                .hasSizeBetween(5, 20);
        browser.findElement(By.linkText("100")).click();
        assertThat(drawnPlots()).isGreaterThan(4);
    }

    @Test
    void theHierarchicalModelsFiguresAreDrawnForTheGroupAndEachMember() {
        open(
                Shared.file("data/bays2009.csv"),
                "--model",
                "mixture3-hierarchical",
                "--draws",
                20,
                "--where",
                "set_size=6",
                "--where",
                "id=1",
                "--where",
                "id=2");
        assertThat(drawnPlots()).isGreaterThan(4);
        assertThat(browser.findElement(By.id("page-0")).getText()).contains("p(swap) = 1", "The sampler gave warnings");
        browser.findElement(By.linkText("2")).click();
        assertThat(drawnPlots()).isGreaterThan(3);
        assertThat(browser.findElement(By.id("page-3")).getText())
                .contains("p(swap) = 1")
                .containsPattern("(?m)^p_swap ")
                .doesNotContainPattern("(?m)^p_swap\\[1]");
    }

    private void open(Object... arguments) {
        Path out = folder.resolve("fit" + Arrays.toString(arguments).hashCode());
        Cli.ok(Stream.of(Stream.of("fit", "--no-intervals", "--out", out), Stream.of(arguments))
                .flatMap(Function.identity())
                .toArray());
        browser.get(out.resolve("report.html").toUri().toString());
        opened = true;
    }

    /** Waits until every plot of the page that the address names has been drawn, and counts them. */
    private static long drawnPlots() {
        return (Long) browser.executeAsyncScript("""
                const done = arguments[0];
                (function look() {
                  const plots = [...document.querySelectorAll(`${location.hash || "#page-0"}:not([hidden]) .plot`)];
                  if (plots.length && plots.every((plot) => plot.querySelector("svg path"))) done(plots.length);
                  else setTimeout(look, 20);
                })();
                """);
    }

    private static Path download() throws IOException, InterruptedException {
        for (int tries = 0; tries < 600; tries++) {
            try (Stream<Path> files = Files.list(folder)) {
                Optional<Path> svg = files.filter(file -> file.toString().endsWith(".svg")
                                && file.toFile().length() > 0)
                        .findFirst();
                if (svg.isPresent()) {
                    return svg.get();
                }
            }
            Thread.sleep(50);
        }
        throw new AssertionError("no SVG was saved");
    }
}
