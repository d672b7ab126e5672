package memwheel.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import memwheel.testing.Cli;
import memwheel.testing.HeadlessSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The same request gives the same files, to the byte, through the library and the command line. */
class OnePipelineTest {
    private final Memwheel memwheel = Memwheel.standard();

    @TempDir
    Path folder;

    private void assertSameFiles(Fitting fitting, Object... arguments) throws IOException {
        Path api = folder.resolve("api");
        Path cli = folder.resolve("cli");
        Fits fits = fitting.run();
        fits.write(api);
        Cli command = Cli.ok(Stream.of(List.of("fit"), List.of(arguments), List.of("--out", cli))
                .flatMap(List::stream)
                .toArray());
        assertThat(names(api)).isEqualTo(names(cli)).contains("fits.csv", "measures.csv", "curves.csv", "report.html");
        for (String name : names(api)) {
            assertThat(api.resolve(name)).hasSameBinaryContentAs(cli.resolve(name));
        }
        assertThat(command.out()).contains(fits.summary());
        assertThat(command.err()).contains(fits.warnings().isEmpty() ? List.of("") : fits.warnings());
    }

    private static List<String> names(Path results) throws IOException {
        try (Stream<Path> files = Files.list(results)) {
            return files.map(file -> file.getFileName().toString()).sorted().toList();
        }
    }

    @Test
    void forATable() throws IOException {
        Path table = folder.resolve("trials.csv");
        memwheel.simulate("memory-color", "mixture3", 5, 1).writeCsv(table);
        assertSameFiles(
                memwheel.analyse(memwheel.read(table))
                        .models("mixture2", "slots")
                        .fix("capacity", 2.5)
                        .bootstrap(20)
                        .excludeChance()
                        .correlate("slots:kappa", "circular_sd")
                        .reliability(2)
                        .seed(7)
                        .threads(1),
                table,
                "--seed",
                7,
                "--model",
                "mixture2,slots",
                "--fix",
                "capacity=2.5",
                "--bootstrap",
                20,
                "--exclude-chance",
                "--correlate",
                "slots:kappa,circular_sd",
                "--reliability",
                2);
    }

    @Test
    void forASession() throws IOException {
        Path session = folder.resolve("ses-1");
        memwheel.simulateSession("binding-clinical", "binding", "p", 3, session);
        assertSameFiles(memwheel.analyse(memwheel.readSession(session)), session);
        assertThat(folder.resolve("api/report.html")).content().contains("Gamma(shape 2, scale 8)", "Dropped frames");
    }

    @Test
    void forAMixedStudy() throws IOException {
        Path data = folder.resolve("data");
        HeadlessSession.run("binding-clinical", "p", "binding", 20, data.resolve("ses-1"));
        HeadlessSession.run("retro-pro", "p", "mixture3", 30, data.resolve("ses-2"));
        HeadlessSession.run("retro-pro", "p", "mixture3", 30, data.resolve("ses-3"));
        HeadlessSession.run("quad-color", "q", "mlds", 40, data.resolve("ses-4"));
        Fitting fitting = memwheel.analyse(memwheel.read(data)).draws(50).noIntervals();
        assertSameFiles(fitting, data, "--draws", 50, "--no-intervals");
        assertThat(fitting.run().posteriors())
                .extracting(Fits.Posterior::parameter)
                .contains("p_swap[2]", "p_swap[3]");
    }

    @Test
    void fitStillTakesExactlyTheTrialsThatItIsGiven() throws IOException {
        Trials trials = memwheel.simulate("dual-report-location-cue", "mixture2", 1, 1);
        assertThat(memwheel.fit(trials).models("mixture2").run().fits())
                .extracting(FittedModel::trials)
                .containsOnly(216);
        Fits analysed = memwheel.analyse(trials).models("mixture2").run();
        assertThat(analysed.fits()).extracting(fit -> fit.group("delay")).containsOnly("short", "long");
        analysed.write(folder);
        assertThat(folder.resolve("report.html")).content().contains("A Java program made these results");
    }
}
