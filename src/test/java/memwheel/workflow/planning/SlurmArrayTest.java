package memwheel.workflow.planning;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import memwheel.cli.Main;
import memwheel.testing.Designs;
import memwheel.testing.Program;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** With stand-ins for sbatch and squeue, whose jobs are on the cluster "far". scripts/check-slurm has the real ones. */
class SlurmArrayTest {
    @TempDir
    Path folder;

    @BeforeEach
    void layStandIns() throws IOException {
        tool("sbatch", """
                [ -e job.sh ] || { printf '[%s]' "$@" >arguments; cat >job.sh; }
                cat >/dev/null
                for word; do case $word in --job-name=*-of-*) echo "${word#*=} 7 1" >>queue ;; esac; done
                echo '7;far'""");
        tool("squeue", "case $* in *--clusters=far*) echo 'CLUSTER: far'; touch queue; cat queue ;; esac");
    }

    private void tool(String name, String body) {
        assertThat(Designs.write(folder, name, "#!/bin/sh\n" + body + "\n")
                        .toFile()
                        .setExecutable(true))
                .isTrue();
    }

    private Program submit(String variable, String options) throws IOException {
        List<String> command =
                new ArrayList<>(List.of("env", variable, "PATH=" + folder + ":" + System.getenv("PATH")));
        command.addAll(Program.command(Main.class));
        command.addAll(List.of(
                "recover demo --model mixture2 --trials 30 --repeats 2 --cluster slurm --jobs 1".split(" ", -1)));
        command.add("--sbatch=" + options);
        return Program.start(folder, Optional.empty(), command);
    }

    @Test
    void optionsAreOnTheCommandLineWhereNoVariableOverrulesThem() throws Exception {
        submit("SBATCH_TIMELIMIT=20", "--time=10 --comment='a \"b\"' -C a|b").exits(0);
        assertThat(folder.resolve("arguments"))
                .content()
                .startsWith("[--time=10][--comment=a \"b\"][-C][a|b][--parsable]");
    }

    @ParameterizedTest
    @CsvSource({"SBATCH_CLUSTERS=near,--clusters=far", "SBATCH_CLUSTERS=,-M far", "SBATCH_CLUSTERS=far,--time=10"})
    @Tag("slow")
    void tasksThatWaitOnAnotherClusterAreNotSubmittedAgain(String variable, String options) throws Exception {
        assertThat(submit(variable, options).exits(0)).contains("Submitted");
        assertThat(submit(variable, options).exits(0)).contains("nothing was submitted");
    }

    @Test
    void aChoiceOfClustersIsRefused() throws Exception {
        assertThat(submit("SBATCH_CLUSTERS=", "-Mnear,far").exits(2)).contains("name one cluster");
    }

    @Test
    void theHeapIsSizedForTheJobAndNotForTheNode() throws Exception {
        submit("MEMWHEEL_JAVA_OPTS=-XX:MaxRAM=512g -XX:+PrintCommandLineFlags", "")
                .exits(0);
        for (String memory : List.of("SLURM_MEM_PER_NODE=2048", "SLURM_MEM_PER_CPU=512 SLURM_CPUS_ON_NODE=4")) {
            assertThat(Program.start(
                                    folder,
                                    Optional.empty(),
                                    List.of("sh", "-c", memory + " SLURM_ARRAY_TASK_ID=1 sh job.sh"))
                            .exits(0))
                    .contains("InitialHeapSize=" + (64 << 20), "MaxHeapSize=" + (1536 << 20));
        }
    }
}
