package dev.reknit.provider.sql;

import dev.reknit.problem.Code;
import dev.reknit.problem.Problem;
import java.io.IOException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;

/**
 * What one kind of database needs. The bean's name is the scheme of its connection strings.
 *
 * @param allowed the driver properties that a connection string may set; others can load classes or read files
 * @param fixed properties that are always set
 * @param setUp statements that put a session into UTC and read-only mode
 * @param limit a format for the clause that follows {@code order by}
 * @param typed whether columns have types, rather than values as in SQLite
 */
record Dialect(
        JdbcUrl url,
        Set<String> allowed,
        Map<String, String> fixed,
        List<String> setUp,
        String quote,
        String limit,
        Parameters parameters,
        boolean typed) {
    interface JdbcUrl {
        String of(SqlUrl url) throws IOException;
    }

    interface Parameters {
        void bind(PreparedStatement statement, int index, Bound value) throws SQLException;
    }

    Connection connect(SqlUrl given) throws IOException, SQLException {
        Properties properties = new Properties();
        given.properties().forEach((name, value) -> {
            if (!allowed.contains(name)) {
                throw Problem.unknown(Code.INVALID_DEFINITION, "driver property", name, allowed)
                        .in("secrets.url");
            }
            properties.put(name, value);
        });
        properties.putAll(fixed);
        Connection connection = DriverManager.getConnection(url.of(given), properties);
        try (Statement statement = connection.createStatement()) {
            for (String sql : setUp) {
                statement.execute(sql);
            }
            connection.setAutoCommit(false);
            return connection;
        } catch (SQLException e) {
            connection.close();
            throw e;
        }
    }

    String quoted(String identifier) {
        return quote + identifier.replace(quote, quote + quote) + quote;
    }
}
