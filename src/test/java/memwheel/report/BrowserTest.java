package memwheel.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import memwheel.io.TableReader;
import memwheel.report.document.Axis;
import memwheel.report.document.Chart;
import memwheel.report.document.Document;
import memwheel.report.document.Trace;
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
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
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

    private Path out = folder;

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
        assertThat(figures()).isGreaterThan(7);
        assertThat(browser.findElement(By.cssSelector("#page-0 .strips")).getText())
                .contains("<script>");

        browser.findElements(By.cssSelector(".chips a")).stream()
                .filter(link -> HOSTILE.equals(link.getDomProperty("textContent")))
                .findFirst()
                .orElseThrow()
                .click();
        assertThat(figures()).isGreaterThan(4);
        assertThat(browser.findElement(By.cssSelector("article:not([hidden]) h2"))
                        .getDomProperty("textContent"))
                .isEqualTo("Participant " + HOSTILE);
        assertThat(browser.getTitle()).startsWith("hostile.csv");
        assertThat(browser.findElements(By.tagName("img"))).isEmpty();

        browser.findElement(By.cssSelector("article:not([hidden]) figure[data-file*=prediction] button"))
                .click();
        Path saved = download();
        assertThat(saved)
                .hasFileName(
                        "participant-script-document-title-run-script-img-src-localho-errors-and-each-models-prediction.svg");
        Figures.Figure figure = Figures.parse(Files.readAllBytes(saved));
        assertThat(figure.texts()).contains("Density (per degree)", "mixture3", "joint2", "Participant " + HOSTILE);
        assertThat(Figures.in(out).values())
                .as("the same figure as the command writes")
                .contains(figure);
    }

    @ParameterizedTest
    @Tag("slow")
    @CsvSource({
        "conclusions/forty-levels.csv, soa",
        "conclusions/long-names.csv, 'âge,validity'",
        "loaiza2018.csv, 'group,retro_cue,interval'"
    })
    void noLabelTouchesAnotherOrLeavesItsFigure(String data, String by) {
        open(Shared.file("data/" + data), "--model", "mixture2", "--by", by);
        assertThat(figures()).isGreaterThan(3);
        assertThat(collisions()).isEmpty();
        assertThat(browser.findElements(By.cssSelector(".chips a")))
                .as("ids are shown whole")
                .allMatch(
                        link -> Objects.equals(link.getDomProperty("scrollWidth"), link.getDomProperty("clientWidth")));
    }

    @Test
    void fortyLongNamesAreAllWrittenWhole() throws IOException {
        List<String> names = IntStream.range(0, 40)
                .mapToObj(i -> "a retro-cue shown early in delay " + i)
                .toList();
        Chart.Panel panel = new Chart.Panel(
                "",
                Axis.categories("Condition", names),
                Axis.fromZero("Share"),
                List.of(Trace.points("Data", 0, 40, x -> new Trace.Point(x, x))));
        Path page = folder.resolve("names.html");
        new Document(
                        "Names",
                        List.of(),
                        List.of(new Document.Page(
                                "All",
                                List.of(new Document.Section("All", new Chart("Forty", "", List.of(panel, panel)))))))
                .write(page);
        show(page);
        assertThat(collisions()).isEmpty();
        assertThat(browser.findElement(By.className("strips")).getText()).contains(names);

        browser.executeScript(
                "document.querySelectorAll('svg').forEach((svg) => svg.setAttribute('font-family', 'DejaVu Sans, Verdana'))");
        assertThat(collisions()).as("in a font wider than Arial").isEmpty();
    }

    @Test
    void sortingTheTableOfPeopleFindsTheOutlier() throws IOException {
        Path table = Files.write(
                folder.resolve("outlier.csv"),
                Stream.concat(
                                Stream.of("id,set_size,error"),
                                IntStream.range(0, 200)
                                        .mapToObj(i -> "p" + i % 5 + ",1," + Math.sin(i) * (i % 5 == 3 ? 2 : 0.4)))
                        .toList());
        open(table, "--model", "mixture2", "--units", "radians");
        WebElement people = browser.findElement(By.xpath("//div[h3=\"Each participant's measures\"]"));
        people.findElement(By.xpath(".//th[.='mean_absolute_error']")).click();
        assertThat(people.findElement(By.tagName("td")).getText()).isEqualTo("p3");
    }

    @Test
    @Tag("slow")
    void aHundredPeoplesPagesStaySmall() {
        open(
                Shared.file("data/tomic2024-memory.csv"),
                Shared.file("data/tomic2024-quad.csv"),
                "--model",
                "mixture2,mlds,nonparametric",
                "--fix",
                "perceptual_sd=0.147");
        assertThat(browser.findElements(By.cssSelector(".chips a"))).hasSize(100);
        assertThat(out.resolve("report.html").toFile().length()).isLessThan(10_000_000);
        assertThat(collisions()).isEmpty();
        browser.findElement(By.linkText("100")).click();
        assertThat(figures()).isGreaterThan(2);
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
        assertThat(figures()).isGreaterThan(3);
        assertThat(browser.findElement(By.id("page-0")).getText()).contains("p(swap) = 1", "The sampler gave warnings");
        browser.findElement(By.linkText("2")).click();
        assertThat(figures()).isGreaterThan(2);
        assertThat(browser.findElement(By.id("page-3")).getText())
                .contains("p(swap) = 1")
                .containsPattern("(?m)^p_swap ")
                .doesNotContainPattern("(?m)^p_swap\\[1]");
    }

    private void open(Object... arguments) {
        out = folder.resolve("fit" + Arrays.toString(arguments).hashCode());
        Cli.ok(Stream.of(Stream.of("fit", "--no-intervals", "--out", out), Stream.of(arguments))
                .flatMap(Function.identity())
                .toArray());
        show(out.resolve("report.html"));
    }

    private void show(Path page) {
        browser.get(page.toUri().toString());
        opened = true;
    }

    /** Waits for the page that the address names, and counts its figures. */
    private static long figures() {
        return (Long) browser.executeAsyncScript("""
                const done = arguments[0];
                (function look() {
                  const page = document.querySelector(`${location.hash || "#page-0"}:not([hidden])`);
                  if (page) done(page.querySelectorAll("figure").length);
                  else setTimeout(look, 20);
                })();
                """);
    }

    /** Each text of the page's figures that is cut off, or lies over another, as the browser has set them. */
    private static String collisions() {
        return (String) browser.executeScript("""
                const faults = [];
                for (const strip of document.querySelectorAll("article:not([hidden]) svg:not(:first-child)")) {
                  const edge = strip.getBoundingClientRect();
                  const texts = [...strip.querySelectorAll("text")].map((text) => [text.textContent, text.getBoundingClientRect()]);
                  texts.forEach(([words, a], i) => {
                    if (Math.min(a.left - edge.left, edge.right - a.right, a.top - edge.top, edge.bottom - a.bottom) < -1) {
                      faults.push(`${words} is cut off`);
                    }
                    for (const [other, b] of texts.slice(0, i)) {
                      if (Math.min(a.right - b.left, b.right - a.left, a.bottom - b.top, b.bottom - a.top) > 2) {
                        faults.push(`${words} lies over ${other}`);
                      }
                    }
                  });
                }
                return faults.join("; ");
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
