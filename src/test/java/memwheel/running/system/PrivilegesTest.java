package memwheel.running.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PrivilegesTest {

    @TempDir
    Path folder;

    @Test
    void onLinuxThePriorityIsRaisedIfThatIsAllowedAndThenPutBack() throws IOException {
        int before = nice();
        Grant grant = new LinuxSystem().raisePriority();
        int during = nice();
        grant.withdrawal().run();

        assertThat(during).isEqualTo(grant.given() ? Math.max(-20, before - 10) : before);
        assertThat(nice()).isEqualTo(before);
    }

    private static int nice() throws IOException {
        String stat = Files.readString(Path.of("/proc/thread-self/stat"));
        return Integer.parseInt(stat.substring(stat.lastIndexOf(')') + 2).split(" ", -1)[16]);
    }

    @Test
    void theFirstInhibitorThatWorksHoldsUntilItIsLetGo() throws IOException {
        Path pid = folder.resolve("pid");
        Grant grant = SleepInhibitor.firstOf(List.of(
                List.of(folder.resolve("absent").toString()),
                List.of("false"),
                List.of("sh", "-c", "echo $$ >'" + pid + "'; exec $0")));
        ProcessHandle holder =
                ProcessHandle.of(Long.parseLong(Files.readString(pid).strip())).orElseThrow();

        assertThat(grant.detail()).isEqualTo("held by sh");
        grant.withdrawal().run();
        assertThat(holder.onExit()).succeedsWithin(Duration.ofSeconds(30));
        assertThat(SleepInhibitor.firstOf(List.of(List.of("false"))).given()).isFalse();
    }

    @Test
    void aSystemLibraryThatCannotBeLoadedIsOnlyARefusal() {
        Privileges privileges = Privileges.claim(new WindowsSystem());
        assertThat(List.of(privileges.timer(), privileges.priority(), privileges.awake()))
                .noneMatch(Grant::given);
    }
}
