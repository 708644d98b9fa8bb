package dev.reknit.format;

import com.fasterxml.jackson.databind.JsonNode;
import dev.reknit.problem.Code;
import dev.reknit.problem.Problem;
import dev.reknit.settings.Limits;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.ExcelReaderException;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** One sheet of an Excel workbook. */
@Component("format:xlsx")
class XlsxFormat implements ListFormat {
    private static final Signature SIGNATURE = new Signature(
            Set.of("application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"),
            Set.of("xlsx", "xlsm"),
            head -> head.startsWith("PK\3\4") ? Signature.CERTAIN : 0);

    @Override
    public Signature signature() {
        return SIGNATURE;
    }

    @Override
    public void records(Input input, Consumer<JsonNode> sink) throws IOException {
        // A zip is read from its end, so it needs a file.
        Path file = Files.createTempFile("reknit-", ".xlsx");
        try {
            try (InputStream in = input.bytes();
                    OutputStream out = Files.newOutputStream(file)) {
                in.transferTo(out);
            }
            measure(file, input.limits());
            try (ReadableWorkbook workbook = open(file);
                    Stream<Row> rows =
                            rows(workbook, choose(workbook, input.options().sheet()))) {
                Grid.read(rows.iterator(), input, sink);
            }
        } catch (ExcelReaderException | NumberFormatException | ZipException e) {
            throw notAWorkbook(e);
        } finally {
            Files.delete(file);
        }
    }

    private static ReadableWorkbook open(Path file) throws IOException {
        try {
            return new ReadableWorkbook(file.toFile(), new ReadingOptions(true, false));
        } catch (RuntimeException e) {
            throw notAWorkbook(e);
        }
    }

    private static void measure(Path file, Limits limits) throws IOException {
        long room = limits.inflatedSize().toBytes();
        try (ZipFile zip = new ZipFile(file.toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                try (InputStream in = zip.getInputStream(entry)) {
                    long size = Inflation.measure(in, room, limits);
                    room -= size;
                    // Sheets are streamed, but the other XML parts are held in memory.
                    if (entry.getName().endsWith(".xml")
                            && !entry.getName().contains("worksheets/")
                            && size > limits.valueBytes()) {
                        throw limits.valueTooLarge();
                    }
                }
            }
        }
    }

    private static Sheet choose(ReadableWorkbook workbook, @Nullable String name) throws IOException {
        List<Sheet> sheets = workbook.getSheets().toList();
        if (name != null) {
            return workbook.findSheet(name)
                    .orElseThrow(() -> Problem.unknown(Code.UNREADABLE_DATA, "read.sheet", name, names(sheets)));
        }
        List<Sheet> tables = new ArrayList<>();
        List<Sheet> filled = new ArrayList<>();
        for (Sheet sheet : sheets) {
            if (sheet.getVisibility() == SheetVisibility.VISIBLE) {
                try (Stream<Row> rows = rows(workbook, sheet)) {
                    List<Row> sample = rows.filter(row -> !row.isBlank())
                            .limit(Grid.SAMPLE)
                            .toList();
                    if (sample.stream().filter(row -> row.filled() > 1).count() > 1) {
                        tables.add(sheet);
                    } else if (!sample.isEmpty()) {
                        filled.add(sheet);
                    }
                }
            }
        }
        List<Sheet> candidates = tables.isEmpty() ? filled : tables;
        if (candidates.size() > 1) {
            throw new Problem(
                    Code.AMBIGUOUS_DATA,
                    "Several sheets hold data: " + String.join(", ", names(candidates))
                            + ". Set read.sheet to one of them.");
        }
        return candidates.stream().findFirst().orElseThrow(() -> Decoder.unreadable("It is empty."));
    }

    private static Stream<Row> rows(ReadableWorkbook workbook, Sheet sheet) throws IOException {
        return sheet.openStream()
                .map(row -> new Row(
                        row.getRowNum(),
                        row.stream()
                                .map(cell -> XlsxCells.value(cell, workbook.isDate1904()))
                                .toList()));
    }

    private static List<String> names(List<Sheet> sheets) {
        return sheets.stream().map(Sheet::getName).toList();
    }

    private static Problem notAWorkbook(Exception e) {
        return Decoder.unreadable(
                "It is not a readable XLSX workbook (" + e.getMessage() + "). Save it again as .xlsx or CSV.");
    }
}
