package dev.reknit.format;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.DecimalNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.reknit.json.Json;
import dev.reknit.spelling.Moment;
import dev.reknit.spelling.SpelledNumber;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.jspecify.annotations.Nullable;

/** A cell's value as the spreadsheet means it: a date where it is formatted as one, and no binary noise. */
final class XlsxCells {
    private static final MathContext EXCEL_PRECISION = new MathContext(15);
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|\\\\.|[_*].|general");
    private static final Pattern DATE_PARTS = Pattern.compile("[dy]|mmm");
    private static final Pattern TIME_PARTS = Pattern.compile("[hs]");
    private static final Pattern ZERO_PADDED = Pattern.compile("0{2,}");
    private static final Pattern ESCAPED = Pattern.compile("_x(\\p{XDigit}{4})_");

    /** Built-in date formats, whose pattern a workbook need not spell out. */
    private static final Set<Integer> DATE_FORMATS = Set.of(14, 15, 16, 17, 27, 28, 29, 30, 31, 36, 50, 51, 54, 57, 58);

    private static final int LAST_SERIAL = 2_958_465;
    private static final int MILLIS_A_DAY = 86_400_000;

    private XlsxCells() {}

    static JsonNode value(@Nullable Cell cell, boolean from1904) {
        Object value = cell == null ? null : cell.getValue();
        if (cell != null && value instanceof BigDecimal number && SpelledNumber.isModest(number)) {
            return number(cell, number, from1904);
        }
        if (value instanceof Boolean truth) {
            return BooleanNode.valueOf(truth);
        }
        return TextNode.valueOf(value == null ? "" : unescape(value.toString()));
    }

    private static JsonNode number(Cell cell, BigDecimal number, boolean from1904) {
        String raw = requireNonNullElse(cell.getDataFormatString(), "");
        String format = LITERALS.matcher(raw.toLowerCase(Locale.ROOT)).replaceAll("");
        boolean date = DATE_PARTS.matcher(format).find()
                || DATE_FORMATS.contains(requireNonNullElse(cell.getDataFormatId(), 0));
        boolean time = TIME_PARTS.matcher(format).find();
        double serial = number.doubleValue();
        if (serial >= 0 && ((date && serial <= LAST_SERIAL) || (time && serial < 1))) {
            return TextNode.valueOf(moment(serial, from1904, date, time));
        }
        BigDecimal shown =
                number.scale() <= 0 ? number : number.round(EXCEL_PRECISION).stripTrailingZeros();
        if (shown.scale() > 0) {
            return DecimalNode.valueOf(shown);
        }
        String digits = shown.toPlainString();
        return ZERO_PADDED.matcher(format).matches() && shown.signum() >= 0
                ? TextNode.valueOf("0".repeat(Math.max(0, format.length() - digits.length())) + digits)
                : Json.parse(digits);
    }

    private static String moment(double serial, boolean from1904, boolean date, boolean time) {
        // Excel counts a 29 February 1900 that never was.
        LocalDate epoch = from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, serial < 61 ? 31 : 30);
        LocalDateTime at = epoch.atStartOfDay().plus(Duration.ofMillis(Math.round(serial * MILLIS_A_DAY)));
        if (!date) {
            return DateTimeFormatter.ISO_LOCAL_TIME.format(at);
        }
        boolean midnight = at.toLocalTime().equals(LocalTime.MIDNIGHT);
        return new Moment(at.toLocalDate(), midnight && !time ? null : at.toLocalTime(), null).toIso();
    }

    /** Workbooks write characters that XML lacks as {@code _x000D_}. */
    private static String unescape(String text) {
        return ESCAPED.matcher(text)
                .replaceAll(
                        match -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(match.group(1), 16))));
    }
}
