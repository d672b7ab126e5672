package memwheel.testing;

import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** The rows of a result file, by column name. */
public record Csv(List<Map<String, String>> rows) {
    public static Csv read(Path file) throws IOException {
        try (CsvReader<NamedCsvRecord> reader = CsvReader.builder().ofNamedCsvRecord(file)) {
            return new Csv(reader.stream().map(NamedCsvRecord::getFieldsAsMap).toList());
        }
    }

    public Csv where(String column, String value) {
        return new Csv(
                rows.stream().filter(row -> value.equals(row.get(column))).toList());
    }

    /** A number of the only row. */
    public double number(String column) {
        assertThat(rows).hasSize(1);
        return Double.parseDouble(rows.get(0).get(column));
    }
}
