package dev.reknit.format;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.reknit.json.Json;
import dev.reknit.problem.Code;
import dev.reknit.problem.Problem;
import dev.reknit.spelling.Clues;
import dev.reknit.spelling.Spaces;
import dev.reknit.spelling.SpelledNumber;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Turns rows of cells into records: finds the header under any title, names the columns, skips what is not data. */
final class Grid {
    /** How many rows are looked at to find the header. */
    static final int SAMPLE = 50;

    private static final JsonNode EMPTY = TextNode.valueOf("");

    private final Row header;
    private final List<String> labels;
    private final List<String> names;
    private final Clues clues;

    private Grid(Row header, Clues clues) {
        this.header = header;
        this.labels = header.labels();
        this.names = uniqueNames(labels, header.cells().size());
        this.clues = clues;
    }

    static void read(Iterator<Row> rows, Input input, Consumer<JsonNode> sink) {
        Integer headerRow = input.options().headerRow();
        List<Row> sample = new ArrayList<>();
        Input.Room room = input.room();
        while (sample.size() < SAMPLE && rows.hasNext()) {
            Row row = rows.next();
            if (!row.isBlank() && (headerRow == null || row.number() >= headerRow)) {
                row.cells().forEach(room::take);
                sample.add(row);
            }
        }
        if (sample.isEmpty()) {
            throw Decoder.unreadable(
                    headerRow == null ? "It is empty." : "It has no row " + headerRow + ". Check read.headerRow.");
        }
        int at = headerRow == null ? findHeader(sample) : 0;
        Grid grid = new Grid(sample.get(at), input.clues());
        sample.subList(at + 1, sample.size()).forEach(row -> grid.emit(row, sink));
        rows.forEachRemaining(row -> grid.emit(row, sink));
    }

    /** The first row that is about as wide as the table; what stands above it is a title. */
    private static int findHeader(List<Row> sample) {
        int widest = sample.stream().mapToInt(Row::filled).max().orElseThrow();
        int at = 0;
        while (sample.get(at).labels().size() * 2 <= widest) {
            at++;
        }
        Row header = sample.get(at);
        if (at > 0 && (at == sample.size() - 1 || header.labels().stream().anyMatch(Grid::looksLikeData))) {
            throw new Problem(
                    Code.AMBIGUOUS_DATA,
                    "Row %d is too narrow to be the header, and row %d looks like data. Set read.headerRow, or read.delimiter if the file has one column."
                            .formatted(sample.get(0).number(), header.number()));
        }
        if (isHeadingOverNames(header, sample.subList(at + 1, sample.size()))) {
            throw new Problem(
                    Code.AMBIGUOUS_DATA,
                    "Row %d has gaps, and row %d looks like a header too. Set read.headerRow."
                            .formatted(header.number(), sample.get(at + 1).number()));
        }
        return at;
    }

    /** As when group headings span the columns' own names. One unnamed column, such as an index, is ordinary. */
    private static boolean isHeadingOverNames(Row header, List<Row> below) {
        Predicate<Row> hasData = row -> row.labels().stream().anyMatch(Grid::looksLikeData);
        return !below.isEmpty()
                && below.get(0).filled() > header.filled() + 1
                && !hasData.test(below.get(0))
                && below.stream().anyMatch(hasData);
    }

    /** Years are common names of columns. */
    private static boolean looksLikeData(String label) {
        return !label.matches("(19|20)\\d\\d") && SpelledNumber.of(label).isPresent();
    }

    private static List<String> uniqueNames(List<String> labels, int width) {
        Set<String> taken = new HashSet<>(labels);
        Map<String, Integer> seen = new HashMap<>();
        List<String> names = new ArrayList<>();
        for (int column = 0; column < width; column++) {
            String label = column < labels.size() ? labels.get(column) : "";
            String base = label.isEmpty() ? "column_" + (column + 1) : label;
            String name = base;
            if (label.isEmpty() || seen.containsKey(label)) {
                while (!taken.add(name)) {
                    name = base + "_" + (seen.merge(base, 1, Integer::sum) + 1);
                }
            }
            seen.putIfAbsent(label, 0);
            names.add(name);
        }
        return names;
    }

    private void emit(Row row, Consumer<JsonNode> sink) {
        if (row.isBlank() || repeatsHeader(row) || closesMarkdownFence(row)) {
            return;
        }
        ObjectNode record = Json.NODES.objectNode();
        for (int column = 0; column < Math.max(labels.size(), row.cells().size()); column++) {
            JsonNode cell = column < row.cells().size() ? row.cells().get(column) : EMPTY;
            if ((column < labels.size() && !labels.get(column).isEmpty()) || !Row.isEmpty(cell)) {
                record.set(name(column, row), cell);
            }
            if (cell.isTextual()) {
                clues.observe(cell.textValue());
            }
        }
        sink.accept(record);
    }

    private String name(int column, Row row) {
        if (column >= names.size()) {
            throw Decoder.unreadable(
                    "Row %d has %d cells, but the header in row %d has %d. Quote cells that hold the delimiter, or set read.delimiter or read.headerRow."
                            .formatted(row.number(), row.labels().size(), header.number(), names.size()));
        }
        return names.get(column);
    }

    private boolean closesMarkdownFence(Row row) {
        return labels.size() > 1
                && row.cells().size() == 1
                && row.cells().get(0).asText().equals("```");
    }

    /** As when exports are joined. In a single column the header's word may just as well be a value. */
    private boolean repeatsHeader(Row row) {
        return labels.size() > 1
                && Spaces.strip(row.cells().get(0).asText()).equals(labels.get(0))
                && row.labels().equals(labels);
    }
}
