package memwheel.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import org.junit.jupiter.api.Test;

class SeparatorTest {
    @Test
    void decimalCommasAreNotTakenForSeparators() {
        assertThat(Separator.of("a;b\n1,5;2,5\n3,5;4,5\n")).isEqualTo(Separator.SEMICOLON);
        assertThat(Separator.of("a b c\n1,5 2,5 0,5\n3,5 4,5 1,5\n")).isEqualTo(Separator.SPACE);
        assertThat(Separator.of("error\n1,5\nNA\n-3,5\n")).isNotEqualTo(Separator.COMMA);
    }

    @Test
    void listsInsideCellsDoNotOutvoteTheHeader() {
        assertThat(Separator.of("hue,path,\n" + "10,[ 0.1  0.2  0.3  0.4  0.5 ],\n".repeat(3)))
                .isEqualTo(Separator.COMMA);
        assertThat(Separator.of("hue\tpath\t\n" + "10\t\"[0.1, 0.2, 0.3, 0.4, 0.5]\"\t\n".repeat(3)))
                .isEqualTo(Separator.TAB);
    }

    @Test
    void aStreamIsReadWholeAfterItsSeparatorIsFound() throws IOException {
        int rows = 200_000;
        BufferedReader text = new BufferedReader(new StringReader("# a b c\n" + "1.5 \t 2.5 3\n".repeat(rows)));
        List<TextRow> read = Separator.of(text).rows(text).toList();
        assertThat(read).hasSize(rows + 1);
        assertThat(read.get(0)).isEqualTo(new TextRow(1, List.of("a", "b", "c")));
        assertThat(read.get(rows)).isEqualTo(new TextRow(rows + 1, List.of("1.5", "2.5", "3")));
    }
}
