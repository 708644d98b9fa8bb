package dev.reknit.expression;

import java.time.DateTimeException;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.format.SignStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.IsoFields;
import java.time.temporal.TemporalField;
import java.util.Locale;
import java.util.Map;

/** Translates the {@code %} directives of C's {@code strftime} for java.time. Names are English on every machine. */
final class DatePattern {
    private static final Map<Character, String> SHORTHANDS =
            Map.of('F', "%Y-%m-%d", 'T', "%H:%M:%S", 'D', "%m/%d/%y", 'R', "%H:%M");
    private static final Map<Character, TemporalField> TWO_DIGITS = Map.of(
            'm', ChronoField.MONTH_OF_YEAR,
            'd', ChronoField.DAY_OF_MONTH,
            'H', ChronoField.HOUR_OF_DAY,
            'I', ChronoField.CLOCK_HOUR_OF_AMPM,
            'M', ChronoField.MINUTE_OF_HOUR,
            'S', ChronoField.SECOND_OF_MINUTE,
            'V', IsoFields.WEEK_OF_WEEK_BASED_YEAR);
    private static final Map<Character, String> LETTERS = Map.of(
            'Y', "uuuu", 'b', "MMM", 'B', "MMMM", 'a', "EEE", 'A', "EEEE", 'p', "a", 'j', "DDD", 'Z', "z", '%', "'%'");

    private DatePattern() {}

    static DateTimeFormatter forWriting(String pattern) {
        return append(new DateTimeFormatterBuilder(), pattern, false).toFormatter(Locale.US);
    }

    static DateTimeFormatter forReading(String pattern) {
        return append(new DateTimeFormatterBuilder().parseCaseInsensitive(), pattern, true)
                .toFormatter(Locale.US)
                .withResolverStyle(ResolverStyle.STRICT);
    }

    private static DateTimeFormatterBuilder append(DateTimeFormatterBuilder builder, String pattern, boolean reading) {
        int next = 0;
        while (next < pattern.length()) {
            char c = pattern.charAt(next++);
            if (c != '%' || next == pattern.length()) {
                builder.appendLiteral(c);
                continue;
            }
            char directive = pattern.charAt(next++);
            // As in C, 3/4/2024 matches %d/%m/%Y; but in %Y%m%d only the widths tell the parts apart.
            boolean adjacent = pattern.startsWith("%", next) || pattern.startsWith("%", next - 4);
            if (TWO_DIGITS.containsKey(directive)) {
                builder.appendValue(TWO_DIGITS.get(directive), reading && !adjacent ? 1 : 2, 2, SignStyle.NOT_NEGATIVE);
            } else {
                appendOther(builder, directive, reading);
            }
        }
        return builder;
    }

    private static void appendOther(DateTimeFormatterBuilder builder, char directive, boolean reading) {
        String longhand = SHORTHANDS.get(directive);
        if (longhand != null) {
            append(builder, longhand, reading);
        } else if (LETTERS.containsKey(directive)) {
            builder.appendPattern(LETTERS.get(directive));
        } else {
            switch (directive) {
                case 'y' -> builder.appendValueReduced(ChronoField.YEAR, 2, 2, 1969);
                case 'e' -> builder.appendPattern(reading ? "[ ]d" : "ppd");
                case 'z' -> builder.appendPattern(reading ? "[XXX][XX]" : "xx");
                case 'f' -> builder.appendFraction(ChronoField.NANO_OF_SECOND, reading ? 1 : 6, reading ? 9 : 6, false);
                case 'u' -> builder.appendValue(ChronoField.DAY_OF_WEEK);
                case 'G' -> builder.appendValue(IsoFields.WEEK_BASED_YEAR, 4);
                case 's' -> builder.appendValue(ChronoField.INSTANT_SECONDS);
                default -> throw new DateTimeException("%" + directive + " is not a known directive");
            }
        }
    }
}
