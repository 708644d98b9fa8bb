package dev.reknit.provider.sql;

import com.fasterxml.jackson.databind.node.TextNode;
import dev.reknit.provider.Cursors;
import java.math.BigDecimal;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** A key or cursor value as the database spelled it, so that it can be stored and sent back without loss. */
record Bound(Kind kind, String text) {
    enum Kind {
        NUMBER,
        BYTES,
        TEXT
    }

    static Bound of(ResultSet row, int column) throws SQLException {
        Object value = row.getObject(column);
        if (value instanceof byte[] bytes) {
            return new Bound(Kind.BYTES, "\\x" + HexFormat.of().formatHex(bytes));
        }
        // SQLite prints a float with too few digits to find it again.
        return value instanceof Number number
                ? new Bound(Kind.NUMBER, number.toString())
                : new Bound(Kind.TEXT, row.getString(column));
    }

    static void bind(PreparedStatement statement, int index, Bound value) throws SQLException {
        statement.setObject(
                index,
                switch (value.kind) {
                    case NUMBER ->
                        value.text.matches("-?\\d{1,18}")
                                ? (Object) Long.valueOf(value.text)
                                : new BigDecimal(value.text);
                    case BYTES -> HexFormat.of().parseHex(value.text, 2, value.text.length());
                    case TEXT -> value.text;
                });
    }

    Bound minus(@Nullable Duration overlap) {
        return new Bound(kind, Cursors.minus(TextNode.valueOf(text), overlap).textValue());
    }
}
