package dev.reknit.jar;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import dev.reknit.json.Json;
import dev.reknit.testing.Api;
import dev.reknit.testing.FakeServer;
import dev.reknit.testing.FakeServer.Said;
import dev.reknit.testing.InProcess;
import dev.reknit.testing.Jar;
import dev.reknit.testing.Reply;
import dev.reknit.testing.Sql;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The packaged jar on real data. Expected values are worked out from the recordings. */
@Tag("full")
@EnabledIf("dev.reknit.jar.Recordings#exist")
class RecordingsIT {
    private static final String ISSUE_SHAPE =
            "[['id','reference','title','body','state','author','assignees','labels','url','createdAt','updatedAt','closedAt']]";
    private static final String PAYMENT_SHAPE = "[['id','amount','fee','currency','status','description','createdAt']]";
    private static final String SHAPES = "[.data[] | keys_unsorted] | unique";

    @AutoClose
    private static final Jar JAR = new Jar(InProcess.newHome());

    private final Api api = JAR.api();

    @AutoClose
    private final FakeServer server = new FakeServer();

    @BeforeAll
    static void start() {
        JAR.start();
    }

    @Test
    void githubIsFetchedOnceThenRebuiltDiffedPromotedAndRolledBackWithItsServerGone() {
        String issues = "/api/objects/collection/github.c.issues";
        Recordings.replay(server, "github-hub4j/closed-issues-2019-10");
        Reply first = fetch("github", "owner: hub4j, repo: github-api", "", "");
        assertThat(first.jq("[.count, .rejected, .fetch.pages, ([.data[] | select(.labels != [])] | length)]"))
                .isEqualTo("[193,0,16,1]");
        assertThat(first.jq(SHAPES)).isEqualTo(ISSUE_SHAPE);
        Stream.of("", "?full=true")
                .forEach(query -> assertThat(
                                api.get("/api/fetch/github/c" + query).jq("[.revision, .fetch.newUnits]"))
                        .isEqualTo("[1,0]"));
        server.close();
        JAR.kill();
        JAR.start();
        assertThat(api.post(issues + "/rebuild", "").at("/digest")).isEqualTo(first.at("/digest"));

        String source = api.get("/api/recipes/github.issues/versions/1").at("/source");
        api.post("/api/recipes/github.issues", source.replace("closedAt:", "comments, closedAt:"))
                .expect(201);
        assertThat(api.get(issues + "/diff?toVersion=2").jq("[.added, .removed, .changed, .fields]"))
                .isEqualTo("[0,0,193,{'/comments':193}]");
        api.post("/api/recipes/github.issues/promote", "version: 2").expect(200);
        assertThat(api.get(issues + "/records/501993460").number("/comments")).isEqualTo(1);
        String second = api.get(issues).at("/digest");
        api.post("/api/recipes/github.issues/promote", "version: 1").expect(200);
        api.delete("/api/storage/cache").expect(204);
        assertThat(List.of(
                        api.get(issues).at("/digest"),
                        api.get(issues + "?version=2").at("/digest")))
                .containsExactly(first.at("/digest"), second);
    }

    @Test
    void gitlabAtTwoTimesDiffersByNineAndSix() {
        String issues = "/api/objects/collection/gitlab.c.issues";
        Recordings.replay(server, "gitlab-ogr/open-issues-total-56");
        Reply first = fetch("gitlab", "project: 14233409", "", "");
        Recordings.replay(server, "gitlab-ogr/open-issues-total-59");
        api.get("/api/fetch/gitlab/c?full=true").json();

        assertThat(first.jq(SHAPES)).isEqualTo(ISSUE_SHAPE);
        assertThat(api.get(issues + "/diff?fromRevision=1").jq("[.added, .removed]"))
                .isEqualTo("[9,6]");
        api.delete("/api/storage/cache").expect(204);
        assertThat(api.get(issues + "?revision=1").jq("[.count, .digest]"))
                .isEqualTo("[56,'" + first.at("/digest") + "']");
    }

    @Test
    void jiraGivesTheIssueShape() {
        AtomicReference<String> search = new AtomicReference<>();
        server.answers(request -> Said.exactJson(
                request.path().endsWith("myself")
                        ? Json.string(Recordings.body("jira-atlascode/myself.json"))
                        : requireNonNullElse(
                                search.get(),
                                Json.string(Recordings.body("jira-amp-labs/derived-search-jql/page-"
                                        + (request.query("nextPageToken").isEmpty() ? 1 : 2) + ".json")))));
        Reply paged = fetch("jira", "project: AM", "username: u, password: made-up-token", "");
        assertThat(paged.jq(SHAPES)).isEqualTo(ISSUE_SHAPE);
        assertThat(paged.jq("[.data[] | [.id, .reference, .state, .author, .createdAt]]"))
                .isEqualTo(
                        "[['10000','AM-1','open','Bob','2024-07-22T19:41:35.069Z'],['10001','AM-2','open','Bob','2024-07-22T19:41:48.474Z']]");

        search.set("{\"issues\":" + Json.string(Recordings.body("jira-devlake/issues.json")) + "}");
        assertThat(api.get("/api/fetch/jira/c?full=true")
                        .jq("[.count, .rejected, ([.data[] | select(.state == \"closed\")] | length)]"))
                .isEqualTo("[33,0,25]");

        JsonNode document = Recordings.body("jira-jira-cli/"
                + Path.of(Recordings.list("jira-jira-cli").get(0)).getFileName());
        search.set("{\"issues\":[{\"id\":1,\"fields\":{\"description\":" + Json.string(document) + "}},"
                + Json.string(Recordings.body("jira-jiratui/issue-v3-adf.json")) + "]}");
        Reply rich = api.get("/api/fetch/jira/c?full=true");
        assertThat(rich.jq("[.count, .rejected]")).isEqualTo("[2,0]");
        assertThat(rich.at("/data/0/body"))
                .contains(document.findValuesAsText("text").stream()
                        .map(String::strip)
                        .filter(text -> !text.contains("\n"))
                        .toList());
    }

    @Test
    void stripeGivesThePaymentShapeAndABalance() {
        List<String> charges = Stream.of(
                        "pay/charge-before-capture",
                        "pay/charge-with-balance-transaction",
                        "spree/charge-eur-pending",
                        "spree/charge-usd-succeeded")
                .map(name -> Json.string(Recordings.body("stripe-" + name + ".json")))
                .toList();
        ArrayNode transactions = ((ArrayNode) Recordings.body("stripe-amp-labs/balance-transactions-list.json")
                        .get("data"))
                .addAll((ArrayNode) Recordings.body("stripe-dj-stripe/dispute-with-reversal.json")
                        .get("balance_transactions"));
        server.answers(request -> Said.exactJson("{\"has_more\":false,\"data\":"
                + (request.path().endsWith("charges") ? charges : Json.string(transactions)) + "}"));

        Reply payments = fetch("stripe", "retries: 0", "token: made-up-key", "");

        assertThat(payments.jq(SHAPES)).isEqualTo(PAYMENT_SHAPE);
        assertThat(payments.jq("[.data[] | [.amount, .fee, .currency, .status]]"))
                .isEqualTo(
                        "[['29.00',null,'USD','pending'],['25.00','1.03','USD','succeeded'],['50.00',null,'EUR','pending'],['45.00',null,'USD','succeeded']]");
        assertThat(payments.at("/data/3/createdAt")).isEqualTo("2024-12-20T14:23:42Z");
        assertThat(api.get("/api/fetch/stripe/c/balance").at("/data"))
                .isEqualTo("[{'account':'stripe','currency':'USD','balance':'10.91','entries':3}]");
    }

    @Test
    void paypalGivesThePaymentShapeAndABalanceThatAddsUp() {
        byte[] recording = Recordings.bytes("paypal-headroom/transactions.json");
        server.answers(request -> Said.exactJson(
                request.path().endsWith("token")
                        ? "{\"access_token\":\"made-up-token\"}"
                        : new String(recording, UTF_8)));
        String balances = "[.data[] | .currency + \" \" + .balance]";

        Reply payments = fetch("paypal", "since: 2026-10-01", "clientId: a, clientSecret: made-up", "/payments");

        assertThat(payments.jq(SHAPES)).isEqualTo(PAYMENT_SHAPE);
        assertThat(payments.jq("[.count, (.data[0, 4] | [.amount, .fee, .status])]"))
                .isEqualTo("[9,['100.00','3.08','succeeded'],['-25.00','0.25','pending']]");
        assertThat(api.get("/api/fetch/paypal/c/balance").jq(balances)).isEqualTo("['EUR 0.00','USD 328.36']");
        api.post("/api/recipes/net", """
                type: ledger
                records: .transaction_details[].transaction_info
                options:
                  account: '"main"'
                  currency: .transaction_amount.currency_code
                  amount: (.fee_amount.value // 0) as $fee | .transaction_amount.value | decimal_add($fee)
                """).json();
        api.send("POST", "/api/objects/ledger/net/units?recipe=net", recording).expect(201);
        assertThat(api.get("/api/objects/ledger/net").jq(balances)).isEqualTo("['EUR 0.00','USD 328.36']");
    }

    @ParameterizedTest
    @CsvSource({
        "json-patch-tests/tests.json, json-patch, 92",
        "json-patch-tests/spec_tests.json, json-patch, 16",
        "json-merge-patch/merge_tests.json, merge-patch, 3"
    })
    void everyPatchCasePassesThroughDocument(String file, String kind, int cases) {
        assertThat(Recordings.body(file).valueStream().filter(test -> !test.has("disabled")))
                .hasSize(cases)
                .allSatisfy(test -> {
                    String document = "/api/objects/document/" + Api.unique();
                    api.send("POST", document + "/units", Json.bytes(test.get("doc")))
                            .expect(201);

                    api.with("Content-Type", "application/" + kind + "+json")
                            .send("POST", document + "/units", Json.bytes(test.get("patch")))
                            .expect(test.has("error") ? 422 : 201);

                    assertThat(api.get(document).json().get("data"))
                            .isEqualTo(test.get(test.has("expected") ? "expected" : "doc"));
                });
    }

    @Test
    void everyCsvSpectrumPairPassesThroughCollection() {
        assertThat(Recordings.list("csv-spectrum/csvs")).hasSize(11).allSatisfy(csv -> {
            String object = "/api/objects/collection/" + Api.unique();
            api.send("POST", object + "/units", Recordings.bytes(csv)).expect(201);

            assertThat(api.get(object).json().get("data"))
                    .isEqualTo(Recordings.body(csv.replace("csvs", "json").replace(".csv", ".json")));
        });
    }

    @Test
    void seattleInShuffledPartsIsATableATimeseriesAndParquet(@TempDir Path dir) throws IOException {
        String file = "vega-datasets/seattle-weather.csv";
        List<String> lines = new String(Recordings.bytes(file), UTF_8).lines().toList();
        api.post("/api/recipes/monthly", "type: timeseries\noptions: {time: .date, value: .precipitation, bucket: P1M}")
                .json();
        for (String year : List.of("2014", "2012", "2015", "2013")) {
            String part = lines.stream()
                    .filter(line -> line.startsWith(year) || line.startsWith("date"))
                    .collect(joining("\n"));
            api.post("/api/objects/table/seattle/units", part).expect(201);
            api.post("/api/objects/timeseries/seattle/units?recipe=monthly", part)
                    .expect(201);
        }

        assertThat(api.get("/api/objects/table/seattle").jq("[.count, .columns[].type]"))
                .isEqualTo("[1461,'date','decimal','decimal','decimal','decimal','text']");
        assertThat(api.get("/api/objects/timeseries/seattle").jq("[.count, .data[0].start, .data[0].sum]"))
                .isEqualTo("[48,'2012-01-01T00:00:00Z',173.3]");
        Path parquet = Files.write(
                dir.resolve("seattle.parquet"),
                api.get("/api/objects/table/seattle?format=parquet").bytes());
        assertThat(Sql.rows("jdbc:duckdb:", "select * from '" + parquet + "' order by date"))
                .isEqualTo(lines.stream()
                        .skip(1)
                        .map(line -> line.replace(',', '|'))
                        .toList());
    }

    private Reply fetch(String provider, String config, String secrets, String resource) {
        api.put(
                        "/api/connections/" + provider + "/c",
                        "config: {baseUrl: '" + server.url() + "', " + config + "}\nsecrets: {" + secrets + "}")
                .json();
        return api.get("/api/fetch/" + provider + "/c" + resource);
    }
}
