package dev.reknit.provider.sql;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.reknit.json.Binding;
import dev.reknit.provider.Call;
import dev.reknit.provider.Listing;
import dev.reknit.provider.PageSink;
import java.io.IOException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads one resource within one read-only transaction. */
final class SqlListing {
    record State(@Nullable Bound cursor, Instant lastComplete) {}

    /**
     * @param since null for a complete listing
     * @param after the key of the last row that was read
     */
    record Checkpoint(State next, @Nullable Bound since, List<Bound> after) {}

    private final Connection connection;
    private final Dialect dialect;
    private final SqlResource resource;
    private final Call call;
    private final RowPages pages;
    private final Duration timeout;

    SqlListing(
            Connection connection, Dialect dialect, SqlResource resource, Call call, PageSink sink, Duration timeout) {
        this.connection = connection;
        this.dialect = dialect;
        this.resource = resource;
        this.call = call;
        this.pages = new RowPages(
                call, sink, "sql:" + requireNonNullElse(resource.table(), call.resource()), resource.rowsPerPage());
        this.timeout = timeout;
    }

    Listing run(Instant now) throws SQLException, IOException {
        if (resource.query() != null) {
            // A plain statement, so that a question mark is the database's own.
            try (Statement statement = tuned(connection.createStatement());
                    ResultSet rows = statement.executeQuery(resource.query())) {
                copyAll(rows);
            }
            return Listing.COMPLETE;
        }
        if (resource.key().isEmpty()) {
            query(resource.select(dialect, resource.columns()), this::copyAll);
            return Listing.COMPLETE;
        }
        Checkpoint position =
                call.checkpoint() == null ? start(now) : Binding.read(call.checkpoint(), Checkpoint.class);
        for (List<Bound> after = position.after(); ; ) {
            Checkpoint before = new Checkpoint(position.next(), position.since(), after);
            after = query(page(before), rows -> copyPage(rows, before));
            if (after.isEmpty()) {
                break;
            }
        }
        if (position.since() == null) {
            // They fit nowhere in the order of keys, and must be rejected rather than lost.
            query(resource.select(dialect, resource.columns()).whereAnyIsNull(resource.key()), this::copyAll);
        }
        return new Listing(position.since() == null, Binding.write(position.next()));
    }

    /** The next cursor is read first, so that whatever changes during the listing is at or after it. */
    private Checkpoint start(Instant now) throws SQLException, IOException {
        String cursor = resource.cursor();
        Optional<Bound> highest = cursor == null
                ? Optional.empty()
                : query(
                        resource.select(dialect, List.of(cursor))
                                .whereNoneIsNull(List.of(cursor))
                                .last(cursor),
                        rows -> rows.next() ? Optional.of(Bound.of(rows, 1)) : Optional.<Bound>empty());
        State last = call.state() == null ? new State(null, now) : Binding.read(call.state(), State.class);
        boolean due = resource.fullEvery() != null
                && !last.lastComplete().plus(resource.fullEvery()).isAfter(now);
        if (last.cursor() == null || call.mode() != Call.Mode.USUAL || due) {
            return new Checkpoint(new State(highest.orElse(null), now), null, List.of());
        }
        return new Checkpoint(
                new State(highest.orElse(last.cursor()), last.lastComplete()),
                last.cursor().minus(resource.overlap()),
                List.of());
    }

    private Select page(Checkpoint position) {
        Select select = resource.select(dialect, resource.columns())
                .whereNoneIsNull(resource.key())
                .first(resource.rowsPerPage(), resource.key());
        if (position.since() != null) {
            select.whereChangedSince(requireNonNull(resource.cursor()), position.since());
        }
        return position.after().isEmpty() ? select : select.whereAfter(resource.key(), position.after());
    }

    /** Returns the key of the last row, or nothing if there was none. */
    private List<Bound> copyPage(ResultSet rows, Checkpoint position) throws SQLException, IOException {
        SqlRows records = new SqlRows(rows, dialect);
        List<Bound> key = new ArrayList<>();
        boolean full = false;
        while (!full && rows.next()) {
            JsonNode record = records.current();
            key.clear();
            for (String column : resource.key()) {
                key.add(Bound.of(rows, rows.findColumn(column)));
            }
            // Any number of rows can share the cursor's value; those that are stored already are not stored again.
            full = (position.since() == null || !call.stored().has(record)) && pages.add(record);
        }
        if (!key.isEmpty()) {
            pages.flush(Binding.write(new Checkpoint(position.next(), position.since(), key)));
        }
        return key;
    }

    private boolean copyAll(ResultSet rows) throws SQLException, IOException {
        SqlRows records = new SqlRows(rows, dialect);
        while (rows.next()) {
            if (pages.add(records.current())) {
                pages.flush(null);
            }
        }
        pages.flush(null);
        return true;
    }

    private interface RowsReader<T> {
        T read(ResultSet rows) throws SQLException, IOException;
    }

    private <T> T query(Select select, RowsReader<T> reader) throws SQLException, IOException {
        try (PreparedStatement statement = tuned(connection.prepareStatement(select.sql()))) {
            for (int i = 0; i < select.values().size(); i++) {
                dialect.parameters().bind(statement, i + 1, select.values().get(i));
            }
            try (ResultSet rows = statement.executeQuery()) {
                return reader.read(rows);
            }
        }
    }

    private <S extends Statement> S tuned(S statement) throws SQLException {
        statement.setFetchSize(Math.min(resource.rowsPerPage(), 1000));
        statement.setQueryTimeout((int) Math.max(1, Math.min(timeout.toSeconds(), Integer.MAX_VALUE / 1000)));
        return statement;
    }
}
