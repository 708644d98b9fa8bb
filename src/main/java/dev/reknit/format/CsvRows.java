package dev.reknit.format;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import dev.reknit.settings.Limits;
import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/** The rows of CSV text. */
final class CsvRows implements Iterator<Row>, Closeable {
    /**
     * A line added after the text. The library reads a quote that is never closed as a cell that runs to the end of the
     * file; such a cell swallows this line, and so gives itself away.
     */
    private static final String END = "\uffff";

    private final CsvReader<CsvRecord> reader;
    private final Iterator<CsvRecord> records;
    private final boolean spaced;
    private @Nullable CsvRecord ahead;

    /** @param spaced whether a space after each delimiter belongs to it */
    CsvRows(Reader text, char delimiter, boolean spaced, Limits limits) {
        this.spaced = spaced;
        // Each character takes two bytes in the buffer, and as many again as a cell.
        int longestCell = (int) Math.min(limits.valueBytes() / 4, Integer.MAX_VALUE / 2);
        reader = lenient(delimiter)
                .trimWhitespacesAroundQuotes(spaced)
                .maxBufferSize(longestCell)
                .build(
                        CsvRecordHandler.of(
                                cells -> cells.maxFieldSize(longestCell).maxRecordSize(longestCell)),
                        new Ended(text));
        records = reader.iterator();
        ahead = read();
    }

    /** Rows of another width are {@link Grid}'s to judge. */
    static CsvReader.CsvReaderBuilder lenient(char delimiter) {
        return CsvReader.builder()
                .fieldSeparator(delimiter)
                .commentCharacter(delimiter == '#' ? '%' : '#')
                .allowExtraFields(true)
                .allowMissingFields(true);
    }

    @Override
    public boolean hasNext() {
        return ahead != null;
    }

    @Override
    public Row next() {
        CsvRecord record = ahead;
        if (record == null) {
            throw new NoSuchElementException();
        }
        ahead = read();
        return new Row(
                record.getStartingLineNumber(),
                record.getFields().stream()
                        .<JsonNode>map(
                                cell -> TextNode.valueOf(spaced && cell.startsWith(" ") ? cell.substring(1) : cell))
                        .toList());
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }

    private @Nullable CsvRecord read() {
        try {
            CsvRecord record = records.next();
            if (records.hasNext()) {
                return record;
            }
            if (!record.getFields().equals(List.of(END))) {
                throw Decoder.unreadable("A quote in row " + record.getStartingLineNumber() + " is never closed.");
            }
            return null;
        } catch (CsvParseException e) {
            Throwable cause = requireNonNullElse(e.getCause(), e);
            throw Decoder.unreadable("It is not valid CSV. " + e.getMessage() + ": "
                    + requireNonNullElse(cause.getMessage(), "")
                            .lines()
                            .findFirst()
                            .orElse("")
                    + ". Check its quotes, or set read.delimiter.");
        }
    }

    private static final class Ended extends Reader {
        private final Reader text;
        private final Reader end = new StringReader("\n" + END);

        Ended(Reader text) {
            this.text = text;
        }

        @Override
        public int read(char[] target, int offset, int length) throws IOException {
            int count = text.read(target, offset, length);
            return count < 0 ? end.read(target, offset, length) : count;
        }

        @Override
        public void close() throws IOException {
            text.close();
        }
    }
}
