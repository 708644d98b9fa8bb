package dev.reknit.format;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import dev.reknit.unit.UnitUse;
import java.io.IOException;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.stereotype.Component;

/** CSV and TSV. Every cell is text. */
@Component("format:csv")
class CsvFormat implements ListFormat {
    private static final String TSV_MEDIA_TYPE = "text/tab-separated-values";
    private static final Pattern BINARY = Pattern.compile("[\\x00-\\x08\\x0e-\\x19]");
    private static final Pattern TABULAR = Pattern.compile("[,;\\t|][^,;\\t|\\r\\n]*+[\\r\\n]|[\\r\\n]\\s*\\S");
    private static final Signature SIGNATURE = new Signature(
            Set.of("text/csv", "application/csv", TSV_MEDIA_TYPE),
            Set.of("csv", "tsv", "tab"),
            head -> TABULAR.matcher(head).find() && !isBinary(head) ? Signature.POSSIBLE : 0);

    /** Excel's way to name the delimiter in a first line. */
    private static final Pattern SEPARATOR_LINE = Pattern.compile("\"?sep=([^\"\\r\\n])\"?\\R");

    @Override
    public Signature signature() {
        return SIGNATURE;
    }

    @Override
    public void records(Input input, Consumer<JsonNode> sink) throws IOException {
        String head = input.head();
        if (isBinary(head)) {
            throw Decoder.unreadable("It is not text, so it cannot be CSV. Check its Content-Type or its name.");
        }
        Matcher separatorLine = SEPARATOR_LINE.matcher(head);
        boolean named = separatorLine.lookingAt();
        Character chosen = input.options().delimiter();
        char delimiter =
                chosen != null ? chosen : named ? separatorLine.group(1).charAt(0) : detect(head, input.use());
        if (delimiter == ';') {
            input.clues().observeSemicolons();
        }
        try (CsvRows rows = new CsvRows(input.text(), delimiter, isSpaced(head, delimiter), input.limits())) {
            if (named) {
                rows.next();
            }
            Grid.read(rows, input, sink);
        }
    }

    /** Text may have a stray control character; random bytes are one in twelve. */
    private static boolean isBinary(String head) {
        return BINARY.matcher(head).results().count() * 20 > head.length() || head.startsWith("PK\3\4");
    }

    /** Whether the first lines have a space after every delimiter, as typed files do. A quote may take its place. */
    private static boolean isSpaced(String head, char delimiter) {
        String lines = head.lines().limit(3).collect(joining("\n")).replaceAll("\"[^\"]*+\"", "\"");
        return lines.contains(delimiter + " ")
                && lines.replace(delimiter + " ", "")
                                .replace(delimiter + "\"", "")
                                .indexOf(delimiter)
                        < 0;
    }

    private static char detect(String head, UnitUse use) {
        boolean tabs = use.bareMediaType().equals(TSV_MEDIA_TYPE)
                || requireNonNullElse(use.name(), "").toLowerCase(Locale.ROOT).contains(".tsv");
        return tabs && head.contains("\t") ? '\t' : Delimiters.detect(head);
    }
}
