package dev.reknit.provider.sql;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;

/** Builds a SELECT from quoted names and bound values; nothing of the user's is ever pasted in as it is. */
final class Select {
    private final Dialect dialect;
    private final String head;
    private final List<String> conditions = new ArrayList<>();
    private final List<Bound> values = new ArrayList<>();
    private String tail = "";

    /** @param columns all of them if empty */
    Select(Dialect dialect, List<String> table, List<String> columns) {
        this.dialect = dialect;
        this.head = "select " + (columns.isEmpty() ? "*" : joined(columns, "%s", ", ")) + " from "
                + joined(table, "%s", ".");
    }

    Select whereNoneIsNull(List<String> columns) {
        conditions.add(joined(columns, "%s is not null", " and "));
        return this;
    }

    Select whereAnyIsNull(List<String> columns) {
        conditions.add(joined(columns, "%s is null", " or "));
        return this;
    }

    /** Rows that have no cursor could have changed at any time, so they are always read. */
    Select whereChangedSince(String cursor, Bound since) {
        conditions.add(dialect.quoted(cursor) + " >= ? or " + dialect.quoted(cursor) + " is null");
        values.add(since);
        return this;
    }

    /** Spelled out, since not every database compares rows; the first term lets an index find the start. */
    Select whereAfter(List<String> key, List<Bound> last) {
        conditions.add(dialect.quoted(key.get(0)) + " >= ?");
        values.add(last.get(0));
        StringJoiner alternatives = new StringJoiner(" or ");
        for (int i = 0; i < key.size(); i++) {
            alternatives.add("(" + joined(key.subList(0, i), "%s = ? and ", "") + dialect.quoted(key.get(i)) + " > ?)");
            values.addAll(last.subList(0, i + 1));
        }
        conditions.add(alternatives.toString());
        return this;
    }

    Select first(int rows, List<String> order) {
        tail = " order by " + joined(order, "%s", ", ") + String.format(Locale.ROOT, dialect.limit(), rows);
        return this;
    }

    Select last(String order) {
        tail = " order by " + dialect.quoted(order) + " desc" + String.format(Locale.ROOT, dialect.limit(), 1);
        return this;
    }

    String sql() {
        return head
                + (conditions.isEmpty() ? "" : conditions.stream().collect(joining(") and (", " where (", ")")))
                + tail;
    }

    List<Bound> values() {
        return values;
    }

    private String joined(List<String> names, String format, String separator) {
        return names.stream()
                .map(name -> format.replace("%s", dialect.quoted(name)))
                .collect(joining(separator));
    }
}
