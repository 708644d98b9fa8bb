package dev.reknit.provider.sql;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reknit.testing.Reply;
import dev.reknit.testing.ServiceTest;
import dev.reknit.testing.Sql;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** What the sql provider does on every database. */
abstract class SqlProviderContract extends ServiceTest {
    /** Of a new, empty database. */
    abstract String connectionString();

    abstract String jdbcUrl();

    /** Statements that make a table {@code typed} with one row, and that row as JSON. */
    abstract Map.Entry<List<String>, String> typedRow();

    String quoted(String identifier) {
        return '"' + identifier.replace("\"", "\"\"") + '"';
    }

    @Test
    void pagesByACompoundKeyWithOddNamesAndLosesNoRow() {
        String table = "odd \"name`; --";
        execute(
                "create table " + quoted(table) + " (a bigint, " + quoted("b c") + " varchar(9))",
                "insert into " + quoted(table)
                        + " values (9007199254740993, 'x'), (9007199254740992, 'z''; --'), (9007199254740992, 'y'), (1, 'x'), (2, 'x'), (null, 'lost')");

        Reply reply = fetch("table: '" + table + "', key: [a, b c], pageSize: 2");

        assertThat(reply.jq("[[.data[].a], .rejected, .fetch.pages]"))
                .isEqualTo("[[1,2,9007199254740992,9007199254740992,9007199254740993],1,4]");
    }

    @Test
    void aLaterFetchStoresOnlyTheRowsThatChanged() {
        execute(
                "create table orders (id int primary key, total int, changed timestamp null)",
                "insert into orders values (1, 1, '2024-01-01 10:00:00'), (2, 2, '2024-01-02 10:00:00'), (3, 3, '2024-01-02 10:00:00'), (4, 4, null)");
        String orders = "table: orders, key: id, cursor: changed, overlap: PT1M";
        fetch(orders).json();
        assertThat(fetch(orders).jq("[.revision, .fetch.newUnits]")).isEqualTo("[1,0]");

        execute(
                "insert into orders values (5, 5, '2024-01-02 10:00:00'), (6, 6, '2024-01-02 09:59:30')",
                "update orders set total = 10, changed = '2024-01-03 10:00:00' where id = 1",
                "delete from orders where id = 2");

        assertThat(fetch(orders).jq("[.data[].total]")).isEqualTo("[10,2,3,4,5,6]");
        assertThat(api.get("/api/units/"
                                + api.get("/api/objects/collection/sql." + name + ".rows/stub")
                                        .at("/units/1"))
                        .jq("map(.id)"))
                .isEqualTo("[1,5,6]");
        assertThat(fetch(orders + ", fullEvery: PT0.001S").jq("[.data[].id]")).isEqualTo("[1,3,4,5,6]");
    }

    @Test
    void typesArriveExactly() {
        execute(typedRow().getKey().toArray(String[]::new));

        assertThat(fetch("table: typed").at("/data/0")).isEqualTo(typedRow().getValue());
    }

    @Test
    void aQueryRunsAsGivenButCannotWrite() {
        execute("create table t (n int)", "insert into t values (1), (2)");

        fetch("query: 'delete from t returning n'").isProblem(502, "provider-failed");
        api.put("/api/connections/sql/" + name, "config: {resources: {rows: {query: 'commit; delete from t'}}}")
                .isProblem(400, "invalid-definition", "one statement");
        fetch("table: missing").isProblem(502, "provider-failed", "missing");
        assertThat(fetch("query: \"select count(*) as n, '?;x' as q from t;\"").at("/data"))
                .isEqualTo("[{'n':2,'q':'?;x'}]");
    }

    @Test
    void onlyListedDriverPropertiesAreTaken() {
        fetch("table: t", connectionString() + "?socketFactory=x")
                .isProblem(400, "invalid-definition", "Unknown driver property 'socketFactory'");
    }

    final Reply fetch(String resource) {
        return fetch(resource, connectionString());
    }

    final Reply fetch(String resource, String url) {
        api.put(
                        "/api/connections/sql/" + name,
                        "config: {resources: {rows: {" + resource + "}}}\nsecrets: {url: '" + url + "'}")
                .json();
        return api.get("/api/fetch/sql/" + name);
    }

    private void execute(String... statements) {
        Sql.execute(jdbcUrl(), statements);
    }
}
