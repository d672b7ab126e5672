package memwheel.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import memwheel.io.table.ReadingOptions;
import memwheel.testing.Shared;
import memwheel.trials.Feature;
import memwheel.trials.ReportTrial;
import memwheel.trials.TrialCsv;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The public and simulated tables read with no options, and come back equal once written. */
class SharedTablesTest {
    @ParameterizedTest
    @CsvSource({
        "bays2009, 12, 7271, location",
        "oberauer2017, 19, 15200, location",
        "simulated-location-cue, 12, 2592, location",
        "simulated-orientation-cue, 12, 2592, orientation",
        "tomic2024-memory, 100, 9984, ''",
        "tomic2024-perception, 100, 4984, ''",
        "tomic2024-quad, 100, 22078, ''",
        "loaiza2018, 48, 9600, ''",
        "bae2015, 3, 10800, ''",
        "cooper2020-dual-report, 27, 3792, ''",
        "vandenberg2014, 73, 66375, ''",
        "knoblauch2008-quad, 1, 990, ''",
        "adam2015-change-detection, 40, 12000, ''",
        "lin2022-change-detection, 20, 18944, ''",
        "simulated-2afc, 1, 1200, ''"
    })
    void readsEveryTrialWithoutWarnings(String name, int people, int trials, String cue, @TempDir Path folder)
            throws IOException {
        Dataset read = Dataset.of(List.of(Shared.file("data/" + name + ".csv")), ReadingOptions.NONE);
        assertThat(read.summaries().get(0).warnings()).isEmpty();
        assertThat(read.table().ids()).hasSize(people);
        assertThat(read.table().trials())
                .hasSize(trials)
                .allMatch(trial -> trial.value("cue").equals(cue));

        TrialCsv.write(read.table(), folder.resolve("again.csv"));
        assertThat(TableReader.read(folder.resolve("again.csv")).equals(read.table()))
                .isTrue();
    }

    @Test
    void degreesBecomeRadians() {
        ReportTrial first = TableReader.read(Shared.file("data/oberauer2017.csv"))
                .reportTrials()
                .get(0);
        assertThat(first.error(Feature.UNNAMED)).isCloseTo(Math.toRadians(215 - 193), within(1e-12));
        assertThat(first.items().values(Feature.LOCATION)).hasSize(7);
    }
}
