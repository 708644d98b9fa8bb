package dev.reknit.format;

import dev.reknit.problem.Code;
import dev.reknit.problem.Problem;
import dev.reknit.spelling.DateOrder;
import dev.reknit.spelling.DecimalMark;
import java.nio.charset.Charset;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A recipe's {@code read} section: each setting overrides something that is otherwise detected.
 *
 * @param headerRow counted from 1
 * @param lists the XML elements that repeat; once it is given, all others are single values
 * @param parentField the field in which each record gets its page's parent params
 */
public record ReadOptions(
        @Nullable String format,
        @Nullable Charset charset,
        @Nullable Character delimiter,
        @Nullable String sheet,
        @Nullable Integer headerRow,
        @Nullable DateOrder dateOrder,
        @Nullable DecimalMark decimal,
        @Nullable Set<String> lists,
        @Nullable String parentField) {
    public static final ReadOptions DETECT = new ReadOptions(null, null, null, null, null, null, null, null, null);

    public ReadOptions {
        if (headerRow != null && headerRow < 1) {
            throw new Problem(Code.INVALID_DEFINITION, "headerRow is counted from 1.");
        }
        if (delimiter != null && "\"\r\n".indexOf(delimiter) >= 0) {
            throw new Problem(Code.INVALID_DEFINITION, "The delimiter cannot be a quote or a line break.");
        }
    }
}
