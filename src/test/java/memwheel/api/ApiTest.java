package memwheel.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import memwheel.files.Internal;
import memwheel.testing.Cli;
import memwheel.testing.Designs;
import memwheel.testing.Program;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ApiTest {
    private static final Path PROMISED = Path.of("src/test/resources/api.txt");

    @TempDir
    Path folder;

    /** Every public member of every class that is not marked as internal. */
    private static List<String> publicSignatures() {
        return new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests()).importPackages("memwheel").stream()
                        .filter(type -> !type.getPackageName().equals("memwheel.report.templates"))
                        .<Class<?>>map(JavaClass::reflect)
                        .filter(ApiTest::isPromised)
                        .flatMap(type -> Stream.of(
                                        Stream.of(type.toGenericString()),
                                        Stream.of(type.getConstructors()).map(Object::toString),
                                        Stream.of(type.getFields()).map(Object::toString),
                                        Stream.of(type.getDeclaredMethods())
                                                .filter(method -> Modifier.isPublic(method.getModifiers())
                                                        && !List.of("equals", "hashCode", "toString")
                                                                .contains(method.getName()))
                                                .map(method -> method.toGenericString()))
                                .flatMap(Function.identity()))
                        .sorted()
                        .toList();
    }

    private static boolean isPromised(Class<?> type) {
        return Modifier.isPublic(type.getModifiers())
                && !type.isAnnotationPresent(Internal.class)
                && !type.getPackage().isAnnotationPresent(Internal.class)
                && (type.getEnclosingClass() == null || isPromised(type.getEnclosingClass()));
    }

    /** A line may be added to the file, which makes it a promise. None may ever be changed or removed. */
    @Test
    void whatIsPublicIsWhatIsPromisedAndLeaksNothingInternal() throws IOException {
        List<String> signatures = publicSignatures();
        Files.write(Path.of("target/api.txt"), signatures);
        assertThat(signatures).containsExactlyInAnyOrderElementsOf(Files.readAllLines(PROMISED));
        assertThat(signatures)
                .noneMatch(Pattern.compile("memwheel\\.(?!api|circular)").asPredicate());
    }

    @Test
    void theProgramInTheDocsRunsWithoutTheOptionalLibraries() throws Exception {
        Matcher example =
                Pattern.compile("(?s)```java\n(.*?)```").matcher(Files.readString(Path.of("docs/library.md")));
        assertThat(example.find()).isTrue();
        Path source = Designs.write(folder, "PowerLaw.java", example.group(1));
        String classPath = Pattern.compile(File.pathSeparator)
                .splitAsStream(System.getProperty("java.class.path"))
                .filter(entry -> !Pattern.compile("lwjgl|picocli|jna|jSerialComm|flatlaf|test-classes")
                        .matcher(entry)
                        .find())
                .collect(Collectors.joining(File.pathSeparator));
        try (Program program =
                Program.start(folder, Optional.empty(), List.of(Program.JAVA, "-cp", classPath, source.toString()))) {
            List<String> lines = program.exits(0)
                    .lines()
                    .filter(line -> line.contains(" AIC "))
                    .toList();
            assertThat(lines).hasSize(4);
            Matcher power = Pattern.compile("1 power-law .*name=power, .*lower=(\\S+), upper=(\\S+),")
                    .matcher(lines.get(0));
            assertThat(power.find()).isTrue();
            assertThat(1.5)
                    .as("the simulated power")
                    .isBetween(Double.valueOf(power.group(1)), Double.valueOf(power.group(2)));
        }
    }

    @Test
    void itReadsFitsAndWritesAsTheCommandDoes() throws IOException {
        Memwheel memwheel = Memwheel.standard();
        Path table = folder.resolve("trials.csv");
        memwheel.simulate("memory-color", "mixture3", 2, 1).writeCsv(table);
        Trials trials = memwheel.read(table);
        assertThat(trials.notes()).anyMatch(note -> note.contains("200 trials kept"));
        assertThat(trials.where("id", "2").where("set_size", "6").errors("color"))
                .hasSize(50);

        Fits fits = memwheel.fit(trials).models("mixture3").fix("kappa", 8).run();
        assertThat(fits.fits())
                .extracting(fit -> fit.id() + " " + fit.group("set_size") + " " + fit.freeParameters())
                .containsExactly("1 3 2", "1 6 2", "2 3 2", "2 6 2");
        fits.writeCsv(folder.resolve("api"));
        Cli.ok("fit", table, "--model", "mixture3", "--fix", "kappa=8", "--no-report", "--out", folder.resolve("cli"));
        assertThat(folder.resolve("api/parameters.csv")).hasSameTextualContentAs(folder.resolve("cli/parameters.csv"));
    }

    @Test
    void badInputIsAnIllegalArgumentWithItsCure() {
        Memwheel memwheel = Memwheel.standard();
        Trials trials = memwheel.simulate("demo", "mixture2", 1, 1);
        assertThatThrownBy(() -> memwheel.read(folder.resolve("absent.csv")))
                .isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> memwheel.fit(trials).models("mixtur3").run())
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("did you mean 'mixture3'?");
        assertThatThrownBy(() -> trials.where("dealy", "short")).hasMessageContaining("did you mean 'delay'?");
    }
}
