package dev.reknit.provider.sql;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reknit.testing.Jar;
import dev.reknit.testing.Postgres;
import dev.reknit.testing.Reply;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class PostgresProviderTest extends SqlProviderContract {
    private final String database = Postgres.newDatabase();

    @Override
    String connectionString() {
        return "postgres://postgres:p%40ss-w0rd@127.0.0.1:" + Postgres.port() + "/" + database;
    }

    @Override
    String jdbcUrl() {
        return Postgres.jdbcUrl(database);
    }

    @Override
    Map.Entry<List<String>, String> typedRow() {
        return Map.entry(
                List.of("""
                        create table typed as select 12345678901234567890.10::numeric(30, 2) n, 0.1::real r, 'NaN'::float8 nan, true b,
                        date '2024-03-31' d, timestamp '2024-03-31 02:30:00.123456' ts, timestamptz '2024-01-01 12:00+02' tz, time '10:00' t,
                        '{"a": 1.10}'::jsonb j, array[[1, null]] a, array[date '2024-01-01'] ds, '\\x00ff'::bytea bin,
                        'a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11'::uuid u, null::int nothing
                        """),
                "{'n':12345678901234567890.10,'r':0.1,'nan':'NaN','b':true,'d':'2024-03-31','ts':'2024-03-31T02:30:00.123456','tz':'2024-01-01T10:00:00Z',"
                        + "'t':'10:00:00','j':{'a':1.10},'a':[[1,null]],'ds':['2024-01-01'],'bin':'AP8=','u':'a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11','nothing':null}");
    }

    @Test
    void anUnknownSchemeListsTheKnownAndNoErrorShowsThePassword() {
        fetch("table: t", "oracle://u:hunter2@127.0.0.1/x")
                .isProblem(400, "invalid-definition", "mariadb, mysql, postgres, postgresql, sqlite, sqlserver");
        for (String scheme : List.of("postgres", "mysql", "sqlserver")) {
            Reply reply = fetch(
                    "table: t",
                    scheme + "://u:hunter2@127.0.0.1:" + Jar.freePort() + "/x"
                            + (scheme.equals("sqlserver") ? ";loginTimeout=1" : ""));

            reply.isProblem(502, "provider-unavailable", "cannot be reached");
            assertThat(reply.text()).doesNotContain("hunter2");
        }
    }
}
