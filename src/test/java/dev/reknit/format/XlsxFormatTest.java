package dev.reknit.format;

import static dev.reknit.format.Decoders.records;
import static dev.reknit.format.Decoders.unit;
import static dev.reknit.testing.Problems.assertProblem;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reknit.problem.Code;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.LocalDate;
import java.util.List;
import java.util.function.Consumer;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;

class XlsxFormatTest {
    @Test
    void readsValuesAsTheSheetShowsThem() throws IOException {
        byte[] bytes = workbook(workbook -> {
            workbook.newWorksheet("Notes").value(0, 0, "Made up for this test");
            Worksheet sheet = workbook.newWorksheet("Data");
            sheet.value(0, 0, "A title");
            List<String> header = List.of("day", "sum", "zip", "gap", "ok");
            header.forEach(name -> sheet.value(2, header.indexOf(name), name));
            sheet.value(3, 0, LocalDate.of(2024, 4, 3));
            sheet.style(3, 0).format("dd/mm/yyyy").set();
            sheet.value(3, 1, 0.1 + 0.2);
            sheet.value(3, 2, 123);
            sheet.style(3, 2).format("00000").set();
            sheet.value(3, 4, true);
        });

        assertThat(records(bytes)).isEqualTo("[{'day':'2024-04-03','sum':0.3,'zip':'00123','gap':'','ok':true}]");
    }

    @Test
    void twoSheetsOfDataNeedAChoice() throws IOException {
        byte[] bytes = workbook(workbook -> List.of("North", "South").forEach(name -> {
            Worksheet sheet = workbook.newWorksheet(name);
            sheet.value(0, 0, "region");
            sheet.value(0, 1, "n");
            sheet.value(1, 0, name);
            sheet.value(1, 1, 1);
        }));

        assertProblem(() -> records(bytes), Code.AMBIGUOUS_DATA, "North, South", "read.sheet");
        assertThat(records(unit(bytes, "", null), "sheet: South")).isEqualTo("[{'region':'South','n':1}]");
    }

    @Test
    void anotherZipIsRefused() throws IOException {
        assertProblem(() -> records(zip(10)), Code.UNREADABLE_DATA, "not a readable XLSX workbook");
        assertProblem(() -> records(zip(5 << 20)), Code.TOO_LARGE, "REKNIT_LIMITS_INFLATED_SIZE");
    }

    private static byte[] zip(int size) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(out)) {
            zip.putNextEntry(new ZipEntry("a.bin"));
            zip.write(new byte[size]);
        }
        return out.toByteArray();
    }

    private static byte[] workbook(Consumer<Workbook> fill) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (Workbook workbook = new Workbook(out, "test", "1.0")) {
            fill.accept(workbook);
        }
        return out.toByteArray();
    }
}
