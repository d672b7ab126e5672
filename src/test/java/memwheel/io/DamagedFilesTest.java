package memwheel.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.UnaryOperator;
import memwheel.files.InputException;
import memwheel.io.export.MatExport;
import memwheel.io.table.ReadingOptions;
import memwheel.testing.Shared;
import memwheel.trials.Feature;
import memwheel.trials.Items;
import memwheel.trials.Labels;
import memwheel.trials.ReportTrial;
import memwheel.trials.Response;
import memwheel.trials.Task;
import memwheel.trials.TrialCsv;
import memwheel.trials.TrialTable;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.lifecycle.AfterContainer;
import net.jqwik.api.lifecycle.BeforeContainer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** However a file is damaged, reading it gives trials or a clear error. */
class DamagedFilesTest {
    private static final String TABLE = """
            id,task,set_size,cue,response_color,target_color,non_target_1_color,target_location,non_target_1_location,rt,a1,a2,b1,b2,less_similar,note
            1,memory,2,location,0.25,0.5,-2.5,1.5,-1.5,1.2,,,,,,plain
            1,perception,1,,-3.1,3.1,,,,0.7,,,,,,"a, b"
            2,quad,,,,,,,,0.9,0.1,1.2,-2.3,3.1,a,
            2,memory,,,1.5,-1.75,1.25,0.5,2.5,,,,,,,=1+1
            """;
    private static final List<String> SPLINTERS = List.of(
            "",
            ",",
            ";",
            "\t",
            " ",
            "\"",
            "\n",
            "\r",
            "\0",
            "-",
            ".",
            "NA",
            "1e999",
            "-1",
            "0",
            "360",
            "99999999999",
            "é",
            "error",
            "target",
            "quad",
            "b",
            "[",
            "#",
            "\uFEFF",
            "non_target_0",
            "x,t,nt");

    private static Path file;
    private static byte[] matlab;

    @BeforeContainer
    static void createFile() throws IOException {
        file = Files.createTempFile("damaged", ".dat");
        MatExport.write(TableReader.read(Files.writeString(file, TABLE)), file);
        matlab = Files.readAllBytes(file);
    }

    @AfterContainer
    static void deleteFile() throws IOException {
        Files.delete(file);
    }

    @Property(tries = 2000, seed = "6")
    void damagedText(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        StringBuilder text = new StringBuilder(TABLE);
        for (int edits = 1 + random.nextInt(6); edits > 0; edits--) {
            int at = random.nextInt(text.length() + 1);
            text.replace(
                    at,
                    at + random.nextInt(random.nextInt(10) == 0 ? 200 : 6),
                    SPLINTERS.get(random.nextInt(SPLINTERS.size())));
        }
        assertTrialsOrClearError(file, text.toString().getBytes(StandardCharsets.UTF_8));
    }

    @Property(tries = 80, seed = "6")
    void damagedMatlabFile(@ForAll long seed) throws IOException {
        assertTrialsOrClearError(file, damaged(matlab.clone(), seed));
    }

    /** Not a property, since one that is skipped for want of its data counts as failed. */
    @Test
    void damagedLabFiles(@TempDir Path folder) throws IOException {
        for (long seed = 0; seed < 20; seed++) {
            String name = seed % 4 == 0 ? "bae2015.xlsx" : "matlab-v73-types.mat";
            assertTrialsOrClearError(
                    folder.resolve(name), damaged(Files.readAllBytes(Shared.file("data/as-saved/" + name)), seed));
        }
    }

    @Property(tries = 40, seed = "6")
    void anyTextSurvivesExport(@ForAll String id, @ForAll String note) throws IOException {
        UnaryOperator<String> cell = text -> "=" + text.replaceAll("[\\p{Cs}\\r\\x00]", "") + "!";
        TrialTable table = TrialTable.of(List.of(new ReportTrial(
                cell.apply(id),
                1,
                Task.MEMORY,
                Items.ofSize(1).with(Feature.COLOR, 0.5),
                Optional.empty(),
                List.of(new Response(Feature.COLOR, 0.1 + 0.2)),
                Labels.NONE.with("my note", cell.apply(note)))));
        TrialCsv.write(table, file);
        assertThat(TableReader.read(file)).isEqualTo(table);
        MatExport.write(table, file);
        assertThat(TableReader.read(file)).isEqualTo(table);
    }

    private static byte[] damaged(byte[] bytes, long seed) {
        Random random = new Random(seed);
        for (int edits = 1 + random.nextInt(4); edits > 0; edits--) {
            bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
        }
        return random.nextInt(4) == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length)) : bytes;
    }

    private static void assertTrialsOrClearError(Path file, byte[] content) throws IOException {
        try {
            Dataset reading = Dataset.of(List.of(Files.write(file, content)), ReadingOptions.NONE);
            assertThat(reading.table().size())
                    .isPositive()
                    .isEqualTo(reading.summaries().get(0).kept());
        } catch (InputException refusal) {
            assertThat(refusal.getMessage()).startsWith(file.toString()).contains("; ");
        }
    }
}
