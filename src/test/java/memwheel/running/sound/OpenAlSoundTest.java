package memwheel.running.sound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import memwheel.running.session.devices.Sound;
import memwheel.testing.Designs;
import memwheel.testing.Program;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** OpenAL Soft, told to write to a file or to find no device. It reads its settings once, so each case has a process. */
class OpenAlSoundTest {
    private static final int RATE = 44_100;

    @TempDir
    Path folder;

    /** Plays two tones, and prints the warnings and what starting the second allocated. */
    public static final class Player {
        private Player() {}

        public static void main(String[] args) throws InterruptedException {
            com.sun.management.ThreadMXBean threads =
                    (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
            try (Sound sound = new OpenAlSound(warning -> System.out.println("warning: " + warning))) {
                Sound.Tone low = sound.prepare(400, 0.25);
                sound.prepare(1250, 0.05).play();
                Thread.sleep(600);
                long before = threads.getCurrentThreadAllocatedBytes();
                low.play();
                long bytes = threads.getCurrentThreadAllocatedBytes() - before;
                Thread.sleep(800);
                System.out.println("allocated " + bytes + " bytes");
            }
        }
    }

    private String play(String settings) throws IOException, InterruptedException {
        List<String> command =
                new ArrayList<>(List.of("env", "ALSOFT_CONF=" + Designs.write(folder, "alsoft.conf", settings)));
        command.addAll(Program.command(Player.class));
        try (Program program = Program.start(folder, Optional.empty(), command)) {
            return program.exits(0);
        }
    }

    @Test
    void tonesHaveTheirPitchAndLengthAndStartingOneAllocatesNothing() throws Exception {
        Path wave = folder.resolve("heard.wav");
        assertThat(play("drivers=wave\nchannels=mono\nsample-type=int16\ndither=false\nfrequency=" + RATE
                        + "\n[wave]\nfile=" + wave))
                .contains("allocated 0 bytes")
                .doesNotContain("warning");
        byte[] bytes = Files.readAllBytes(wave);
        int data = new String(bytes, StandardCharsets.ISO_8859_1).indexOf("data") + 8;
        ShortBuffer heard = ByteBuffer.wrap(bytes)
                .position(data)
                .order(ByteOrder.LITTLE_ENDIAN)
                .asShortBuffer();
        int[] loud = IntStream.range(0, heard.limit())
                .filter(i -> Math.abs(heard.get(i)) > 100)
                .toArray();
        int gap = IntStream.range(1, loud.length)
                .filter(i -> loud[i] - loud[i - 1] > RATE / 100)
                .findFirst()
                .orElseThrow();
        assertTone(heard, loud[0], loud[gap - 1], 1250, 0.05);
        assertTone(heard, loud[gap], loud[loud.length - 1], 400, 0.25);
    }

    private static void assertTone(ShortBuffer heard, int first, int last, double hertz, double seconds) {
        double length = (double) (last - first) / RATE;
        long cycles = IntStream.range(first, last)
                .filter(i -> heard.get(i) <= 0 && heard.get(i + 1) > 0)
                .count();
        assertThat(length).isCloseTo(seconds, within(0.002));
        assertThat((double) cycles).isCloseTo(hertz * length, within(1.5));
    }

    @Test
    void withNoDeviceItRunsOnAndSaysSoOnce() throws Exception {
        assertThat(play("drivers=wave"))
                .containsOnlyOnce("there is no sound device")
                .contains("allocated 0 bytes");
    }
}
