package memwheel.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import memwheel.io.export.BidsExport;
import memwheel.io.table.ReadingOptions;
import memwheel.trials.Feature;
import memwheel.trials.ReportTrial;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Made-up trials, in the forms in which other programs save theirs. */
class OtherProgramsTest {
    private static final ReadingOptions NONE = ReadingOptions.NONE;

    @TempDir
    Path folder;

    /** The columns of bmm's {@code oberauer_lin_2017}. R's write.csv adds row names, and quotes factors. */
    @Test
    void bmmHoldsNonTargetsRelativeToTheTarget() throws IOException {
        ReportTrial trial = read("""
                "","ID","session","trial","set_size","dev_rad","col_nt1","col_nt2","dist_nt1","dist_nt2"
                "1",1,"1",1,"2",0.5,2,NA,1.45,NA
                "2",1,"1",2,"3",-0.1,1.1,-3,0.48,2.9
                """, NONE).table().reportTrials().get(0);
        assertThat(trial.error(Feature.UNNAMED)).isEqualTo(0.5);
        assertThat(trial.deviation(Feature.UNNAMED, 1)).isEqualTo(-1.5);
        assertThat(trial.items().values(Feature.LOCATION)).containsExactly(0, 1.45);
        assertThat(trial.cue()).contains(Feature.LOCATION);
    }

    /** The columns of bmm's {@code zhang_luck_2008}. Two trials are too few to show their unit. */
    @Test
    void bmmAlsoCallsThemLures() throws IOException {
        assertThat(read("""
                "","subID","trial","setsize","response_error","col_lure1","col_lure2"
                "1",4,1,"3",-3.125,2.5,-1.75
                "2",4,2,"1",0.25,NA,NA
                """, NONE.units("radians")).table().reportTrials())
                .extracting(t -> t.id() + " " + t.setSize() + " " + t.error(Feature.UNNAMED))
                .containsExactly("4 3 -3.125", "4 1 0.25");
    }

    /** Its JSON2CSV quotes every cell, writes null, arrays and objects as JSON, and ends lines with CR LF. */
    @Test
    void aJsPsychExportNeedsOnlyColumnsAndAFilter() throws IOException {
        Dataset reading =
                read("""
                "rt","stimulus","response","trial_type","trial_index","time_elapsed","task","subject_id","hues","probe","answer"\r
                "8021","<p class=""big"">Welcome,
                friend</p>"," ","html-keyboard-response","0","8025","welcome","p1","","",""\r
                "4410","","{""age"":""31"",""hand"":""left""}","survey-text","1","12440","survey","p1","","",""\r
                "null","+","null","html-keyboard-response","2","12945","fixation","p1","","",""\r
                "1530","","0","wheel","3","14480","recall","p1","[350,80,200]","350","10"\r
                "920","","0","wheel","4","15404","recall","p1","[120]","120","100"\r
                "null","","null","wheel","5","20410","recall","p1","[40]","40","null"\r
                """, NONE.column("response=answer").column("target=probe").where("task=recall"));
        assertThat(degreesOfError(reading)).containsExactly(20L, -20L);
        assertThat(reading.table().reportTrials().get(0).responses().get(0).rtSeconds())
                .isEqualTo(1.53);
        assertThat(reading.table().labelNames()).contains("source_response", "source_task");
        assertThat(reading.summaries().get(0).dropped())
                .isEqualTo(Map.of("left out by --where", 3, "with no response", 1));
    }

    /**
     * Its saveAsWideText writes a byte-order mark, a separator after every cell, and Python's text for each value, quoted
     * only if it has a comma or a line end. A row that was never finished lacks the participant.
     */
    @Test
    void aPsychoPyExportNeedsOnlyColumns() throws IOException {
        Dataset reading = read("""
                \uFEFFprobeHue,trials.thisN,thisRow.t,notes,key_resp.keys,wheel.angle,mouse.x,probePos,participant,frameRate,
                ,,0.01,,space,,,,07,59.9,
                350,0,4.52,,,[10.0],"[0.11, 0.12]",[ 0.2 -0.1],07,59.9,
                120,1,8.03,,,[],[],[0.  0.3],07,59.9,
                200,2,11.6,,,None,[],[0.  0.3],07,59.9,
                20,3,15.1,,,[355.0],[0.3],[-0.2  0.1],07,59.9,
                ,,18.7,,,,,,,,
                """, NONE.column("response=wheel.angle").column("target=probeHue"));
        assertThat(degreesOfError(reading)).containsExactly(20L, -25L);
        assertThat(reading.table().ids()).containsExactly("07");
        assertThat(reading.summaries().get(0).dropped()).isEqualTo(Map.of("with no response", 4));
    }

    @Test
    void ourOwnBidsDataSetReadsBackWithNoWarning() throws IOException {
        Dataset first = read("id,set_size,response,target\nann,1,0.25,0.5\nann,1,-2.5,-2.25\n", NONE);
        BidsExport.write(first, folder.resolve("bids"));
        Dataset again = Dataset.of(List.of(folder.resolve("bids")), NONE);
        assertThat(again.table()).isEqualTo(first.table());
        assertThat(again.warnings()).isEmpty();
    }

    private Dataset read(String text, ReadingOptions options) throws IOException {
        return Dataset.of(List.of(Files.writeString(folder.resolve("trials.csv"), text)), options);
    }

    private static List<Long> degreesOfError(Dataset reading) {
        return reading.table().reportTrials().stream()
                .map(trial -> Math.round(Math.toDegrees(trial.error(Feature.UNNAMED))))
                .toList();
    }
}
