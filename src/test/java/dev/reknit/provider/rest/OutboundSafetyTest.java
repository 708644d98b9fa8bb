package dev.reknit.provider.rest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reknit.testing.FakeServer;
import dev.reknit.testing.FakeServer.Said;
import dev.reknit.testing.Reply;
import dev.reknit.testing.ServiceTest;
import java.net.URLEncoder;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

@ExtendWith(OutputCaptureExtension.class)
class OutboundSafetyTest extends ServiceTest {
    private static final String KEY = "canary/5ecret+key";
    private static final String SECRETS = "secrets: {apiKey: '" + KEY + "'}";
    private static final String PAGED = "path: /items, pagination: {kind: link}";

    @AutoClose
    private final FakeServer stranger = new FakeServer();

    @Test
    void aNextLinkToAnotherOriginIsNotFollowed() {
        declare("auth: {kind: api-key, header: X-Key}", PAGED, SECRETS);
        server.answers(request -> Said.json("[1]").next(stranger.url() + "/more"));

        fetch().isProblem(502, "paging-failed", stranger.url());
        assertThat(stranger.requests()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"header: X-Key", "query: key"})
    void aRedirectCarriesCredentialsOnlyWithinTheOrigin(String place) {
        declare("auth: {kind: api-key, " + place + "}\nheaders: {X-Tenant: canary-tenant}", PAGED, SECRETS);
        server.answers(request -> Said.status(301, "")
                .with(
                        "Location",
                        request.path().endsWith("items")
                                ? "/moved"
                                : stranger.url() + "/file?" + request.uri().getRawQuery()));
        stranger.answers(request -> Said.json("[1]"));

        assertThat(fetch().at("/data")).isEqualTo("[1]");
        assertThat(server.last().header("X-Key") + server.last().query("key")).isEqualTo(KEY);
        assertThat(stranger.last().uri() + " " + stranger.last().headers().values())
                .doesNotContain("canary");
    }

    @Test
    void aKeyInTheQueryIsInNoErrorLogOriginOrUnit(CapturedOutput log) {
        declare("auth: {kind: api-key, query: key}", PAGED, SECRETS);
        server.answers(request -> Said.status(400, "Bad request " + request.uri() + " with " + request.query("key")));
        Reply failed = fetch();
        failed.isProblem(502, "provider-failed", "400");

        server.answers(request -> {
            Said echo = Said.json("[{'self':'" + request.uri() + "','key':'"
                    + request.query("key").replace("/", "\\/") + "'}]");
            return request.page() == 1 ? echo.next(request.uri() + "&page=2") : echo;
        });
        Reply fetched = fetch();

        assertThat(server.last().query("key")).isEqualTo(KEY);
        assertThat(fetched.at("/data/0")).isEqualTo("{'self':'/v3/items?key=REDACTED','key':'REDACTED'}");
        assertThat(List.of(
                        failed,
                        fetched,
                        api.get(fetched() + "/units"),
                        api.get("/api/jobs"),
                        api.get("/api/connections"),
                        api.get("/api/units/" + api.get(fetched() + "/stub").at("/units/1"))))
                .noneMatch(reply -> reply.text().contains("5ecret"));
        assertThat(log).doesNotContain("5ecret");
    }

    @Test
    void aParameterStaysOneSegmentOrOneValue() {
        declare("params: {p: {}}\nheaders: {X-P: '{p}'}", "path: '/a/{p}/b', query: {q: '{p}'}", "{}");
        server.answers(request -> Said.json("[]"));

        api.get(fetchUrl() + "?p=" + URLEncoder.encode("../x?y=1&z#{p}%2F", UTF_8))
                .json();

        assertThat(server.uris())
                .containsExactly("/v3/a/..%2Fx%3Fy%3D1%26z%23%7Bp%7D%252F/b?q=..%2Fx%3Fy%3D1%26z%23%7Bp%7D%252F");
        api.get(fetchUrl() + "?p=..").isProblem(400, "bad-request", "part of a path");
        api.get(fetchUrl() + "?p=a%0D%0AX-Evil:1").isProblem(400, "bad-request", "control characters");
        api.get(fetchUrl() + "?p=a&baseUrl=" + stranger.url()).isProblem(400, "bad-request", "'baseUrl'");
    }
}
