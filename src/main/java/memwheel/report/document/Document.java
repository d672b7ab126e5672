package memwheel.report.document;

import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import gg.jte.TemplateException;
import gg.jte.output.WriterOutput;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import memwheel.files.AtomicFile;
import memwheel.files.Bundled;
import memwheel.fitting.inference.Workers;

/**
 * A report. All its text is plain text, and is escaped when it is written.
 *
 * @param marks words shown at the top of every page, such as "Simulated data"
 * @param pages the first is the one that opens
 */
public record Document(String title, List<String> marks, List<Page> pages) {
    /** The file of its figures, which is written beside it. */
    public static final String FIGURES = "figures.zip";

    /** What is shown at one time. The menu gathers pages under their group, unless that is empty. */
    public record Page(String title, String group, List<Section> sections) {
        /** Sections with nothing in them are left out. */
        public Page {
            sections = sections.stream()
                    .filter(section -> !section.blocks().isEmpty())
                    .toList();
        }

        public Page(String title, List<Section> sections) {
            this(title, "", sections);
        }

        /** For a page in a group, such as "Participant 7". */
        String subject() {
            return group.replaceFirst("s$", "") + " " + title;
        }

        List<Chart> charts() {
            return sections.stream()
                    .flatMap(section -> section.blocks().stream())
                    .map(block -> block instanceof Block.Folded folded ? folded.block() : block)
                    .filter(Chart.class::isInstance)
                    .map(Chart.class::cast)
                    .toList();
        }
    }

    /** Blocks with nothing in them are left out. */
    public record Section(String title, List<Block> blocks) {
        public Section {
            blocks = blocks.stream().filter(block -> !block.isEmpty()).toList();
        }

        public Section(String title, Block... blocks) {
            this(title, List.of(blocks));
        }

        /** How a report was made, and how to make it again. */
        public static Section method(String text, String command, long seed) {
            Block version = Block.note("memwheel " + Bundled.version() + ", seed " + seed);
            return new Section("Method", Block.paragraph(text), Block.code(command), version);
        }
    }

    /** What a figure from this page says of its data once it stands alone: whose they are, and the marks. */
    public String subject(Page page) {
        String whose = page.group().isEmpty() ? LocalPaths.hidden(title) : page.subject();
        return Stream.concat(Stream.of(whose), marks.stream()).collect(Collectors.joining(" · "));
    }

    /** The name under which a browser saves a figure. */
    public static String fileName(Page page, Chart chart) {
        return (page.group().isEmpty() ? "" : FigureArchive.name(page.subject()) + "-")
                + FigureArchive.name(chart.title()) + ".svg";
    }

    /** Writes the page, and beside it {@link #FIGURES} if it has any. */
    public void write(Path file) throws IOException {
        write(file, Workers.SERIAL);
    }

    /** The same, both at once. */
    public void write(Path file, Workers workers) throws IOException {
        try {
            workers.map(pages.stream().anyMatch(page -> !page.charts().isEmpty()) ? 2 : 1, i -> {
                try {
                    if (i == 0) {
                        writePage(file);
                    } else {
                        FigureArchive.write(this, file.resolveSibling(FIGURES));
                    }
                    return i;
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    private void writePage(Path file) throws IOException {
        TemplateEngine engine = TemplateEngine.createPrecompiled(
                null, ContentType.Html, Document.class.getClassLoader(), "memwheel.report.templates");
        Map<String, Object> parameters = Map.of(
                "document",
                this,
                "style",
                resource("/memwheel/report/report.css"),
                "script",
                resource("/memwheel/report/pages.js"));
        AtomicFile.write(file, out -> {
            try {
                engine.render("document.jte", parameters, new WriterOutput(out));
            } catch (TemplateException e) {
                // The engine wraps a full disk in its own exception.
                for (Throwable cause = e; cause != null; cause = cause.getCause()) {
                    if (cause instanceof IOException failure) {
                        throw failure;
                    }
                }
                throw e;
            }
        });
    }

    /** The headings under which the menu gathers pages. */
    public List<String> groups() {
        return pages.stream()
                .map(Page::group)
                .filter(group -> !group.isEmpty())
                .distinct()
                .toList();
    }

    private static String resource(String name) {
        return new String(Bundled.resource(name).orElseThrow(), StandardCharsets.UTF_8);
    }
}
