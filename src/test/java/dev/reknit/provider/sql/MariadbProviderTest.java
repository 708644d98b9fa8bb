package dev.reknit.provider.sql;

import dev.reknit.testing.Sql;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;

/** Needs a server on loopback whose root has no password, at the port in MARIADB_TEST_PORT; .ci/run starts one. */
@Tag("full")
@EnabledIfEnvironmentVariable(named = "MARIADB_TEST_PORT", matches = "\\d+")
class MariadbProviderTest extends SqlProviderContract {
    private static final String SERVER = "127.0.0.1:" + System.getenv("MARIADB_TEST_PORT");

    @BeforeEach
    void createDatabase() {
        Sql.execute("jdbc:mariadb://" + SERVER + "/?user=root", "create or replace database " + name);
    }

    @Override
    String connectionString() {
        return "mysql://root@" + SERVER + "/" + name;
    }

    @Override
    String jdbcUrl() {
        return "jdbc:mariadb://" + SERVER + "/" + name + "?user=root";
    }

    @Override
    String quoted(String identifier) {
        return "`" + identifier.replace("`", "``") + "`";
    }

    @Override
    Map.Entry<List<String>, String> typedRow() {
        return Map.entry(
                List.of(
                        "create table typed (u bigint unsigned, n decimal(30, 2), tiny tinyint(1), d date, dt datetime(6), t time, y year, b blob, s text) charset utf8mb4",
                        "insert into typed values (18446744073709551615, 12345678901234567890.10, 7, '2024-03-31', '2024-03-31 02:30:00.123456', '100:00:00', 2024, x'00ff', '😀')"),
                "{'u':18446744073709551615,'n':12345678901234567890.10,'tiny':7,'d':'2024-03-31','dt':'2024-03-31T02:30:00.123456','t':'100:00:00','y':2024,'b':'AP8=','s':'😀'}");
    }
}
