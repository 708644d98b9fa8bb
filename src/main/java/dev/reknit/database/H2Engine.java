package dev.reknit.database;

import com.zaxxer.hikari.HikariDataSource;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Optional;
import java.util.function.Supplier;
import org.h2.engine.SessionLocal;
import org.h2.jdbc.JdbcConnection;
import org.h2.mvstore.MVStore;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One process on one file. Writing at every commit turns H2's own housekeeping off, so it is done from here. */
final class H2Engine implements Engine, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(H2Engine.class);
    private static final int WANTED_FILL_PERCENT = 70;
    private static final int REWRITE_BYTES = 16 << 20;

    /** Rewriting the whole file at a stop is worth the wait when it frees this share of it. */
    private static final int WASTE_PERCENT_AT_STOP = 10;

    private final HikariDataSource dataSource;
    private final KeyedLocks<String> locks = new KeyedLocks<>();

    H2Engine(HikariDataSource dataSource) {
        this.dataSource = dataSource;
    }

    @Override
    public boolean isShared() {
        return false;
    }

    @Override
    public <T> T exclusively(String name, Supplier<T> work) {
        return locks.exclusively(name, work);
    }

    /** Moves live pages out of sparse chunks, whose space later commits then use again. */
    @Override
    public void compact() {
        try (Connection connection = dataSource.getConnection()) {
            store(connection)
                    .filter(store -> store.compact(WANTED_FILL_PERCENT, REWRITE_BYTES))
                    .ifPresent(MVStore::commit);
        } catch (SQLException e) {
            LOG.warn("Could not compact the database", e);
        }
    }

    @Override
    public void close() throws SQLException {
        // The pool must be gone first, or it would open the file again.
        try (Connection last = DriverManager.getConnection(
                        dataSource.getJdbcUrl(), dataSource.getUsername(), dataSource.getPassword());
                Statement statement = last.createStatement()) {
            dataSource.close();
            boolean wasteful = store(last)
                    .filter(store -> store.getFillRate() * store.getFileStore().getChunksFillRate() / 100
                            < 100 - WASTE_PERCENT_AT_STOP)
                    .isPresent();
            if (wasteful) {
                statement.execute("shutdown compact");
            }
        }
    }

    private static Optional<MVStore> store(Connection connection) throws SQLException {
        return connection.unwrap(JdbcConnection.class).getSession() instanceof SessionLocal session
                ? Optional.of(session.getDatabase().getStore().getMvStore()).filter(MVStore::isPersistent)
                : Optional.empty();
    }
}
