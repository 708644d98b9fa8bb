package dev.reknit.provider.sql;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reknit.outbound.AddressGuard;
import dev.reknit.problem.Code;
import dev.reknit.problem.Problem;
import dev.reknit.provider.ConfinedFolder;
import dev.reknit.settings.Directories;
import java.net.URLEncoder;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.sql.Types;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

@Configuration(proxyBeanMethods = false)
class Dialects {
    private static final String LIMIT = " limit %d";

    @Bean("dialect:postgres")
    Dialect postgres() {
        return new Dialect(
                url -> server("postgresql", url) + "/" + URLEncoder.encode(url.rest(), UTF_8),
                Set.of(
                        "user",
                        "password",
                        "ssl",
                        "sslmode",
                        "currentSchema",
                        "ApplicationName",
                        "connectTimeout",
                        "targetServerType"),
                // Text transfer only, so that a value is spelled the same on every page.
                Map.of("prepareThreshold", "0"),
                List.of(
                        "set time zone 'UTC'",
                        "set session characteristics as transaction isolation level repeatable read, read only"),
                "\"",
                LIMIT,
                // Left untyped, the server reads the text as whatever the column is.
                (statement, index, value) -> statement.setObject(index, value.text(), Types.OTHER),
                true);
    }

    @Bean("dialect:postgresql")
    Dialect postgresql() {
        return postgres();
    }

    @Bean("dialect:mariadb")
    Dialect mariadb() {
        return new Dialect(
                url -> server("mariadb", url) + "/" + plain(url.rest()),
                Set.of("user", "password", "sslMode", "connectTimeout", "allowPublicKeyRetrieval"),
                // With local files allowed, a server could ask for any file of this machine.
                Map.of("allowLocalInfile", "false", "tinyInt1isBit", "false", "yearIsDateType", "false"),
                List.of(
                        "set time_zone = '+00:00'",
                        "set session transaction isolation level repeatable read, read only"),
                "`",
                LIMIT,
                Bound::bind,
                true);
    }

    @Bean("dialect:mysql")
    Dialect mysql() {
        return mariadb();
    }

    /** It has no read-only transactions; nothing is ever committed. */
    @Bean("dialect:sqlserver")
    Dialect sqlserver() {
        return new Dialect(
                url -> server("sqlserver", url) + (url.rest().isEmpty() ? "" : ";databaseName=" + plain(url.rest())),
                Set.of(
                        "user",
                        "password",
                        "databaseName",
                        "instanceName",
                        "encrypt",
                        "trustServerCertificate",
                        "hostNameInCertificate",
                        "loginTimeout"),
                Map.of("applicationIntent", "ReadOnly"),
                List.of(),
                "\"",
                " offset 0 rows fetch next %d rows only",
                Bound::bind,
                true);
    }

    @Bean("dialect:sqlite")
    Dialect sqlite(Directories directories) {
        return new Dialect(
                url -> "jdbc:sqlite:"
                        + new ConfinedFolder(directories.files())
                                .resolve(Path.of(url.rest()))
                                .toUri(),
                Set.of("busy_timeout"),
                // Read only, and unable to attach another file.
                Map.of("open_mode", "1", "limit_attached", "0"),
                List.of("pragma query_only = true"),
                // SQLite takes a double-quoted name that matches no column for a string.
                "`",
                LIMIT,
                Bound::bind,
                false);
    }

    private static String server(String driver, SqlUrl url) throws UnknownHostException {
        AddressGuard.resolve(url.host());
        return "jdbc:" + driver + "://" + url.host() + url.port();
    }

    /** These drivers have no escaping in a URL, so anything else could add properties. */
    private static String plain(String database) {
        if (!database.matches("[\\p{L}\\p{N}_$ .-]*")) {
            throw new Problem(
                    Code.INVALID_DEFINITION,
                    "secrets.url: the database's name has characters that cannot be passed to its driver.");
        }
        return database;
    }
}
