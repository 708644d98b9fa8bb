package dev.reknit.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;

/** A client of a running Reknit. */
public final class Api {
    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private static final AtomicInteger NAMES = new AtomicInteger();

    private final String base;
    private final Map<String, String> headers;

    public Api(String base) {
        this(base, Map.of());
    }

    private Api(String base, Map<String, String> headers) {
        this.base = base;
        this.headers = headers;
    }

    /** A name that no other test uses. */
    public static String unique() {
        return "t" + NAMES.incrementAndGet();
    }

    public String base() {
        return base;
    }

    public Api with(String header, String value) {
        Map<String, String> more = new HashMap<>(headers);
        more.put(header, value);
        return new Api(base, more);
    }

    public Api withKey(String key) {
        return with("Authorization", "Bearer " + key);
    }

    public Reply get(String path) {
        return send("GET", path, new byte[0]);
    }

    public Reply delete(String path) {
        return send("DELETE", path, new byte[0]);
    }

    public Reply put(String path, String body) {
        return send("PUT", path, body.getBytes(UTF_8));
    }

    public Reply post(String path, String body) {
        return send("POST", path, body.getBytes(UTF_8));
    }

    /** Pushes JSON that is written with single quotes. */
    public Reply push(String object, String singleQuoted) {
        return post(object.replaceFirst("(\\?|$)", "/units$1"), singleQuoted.replace('\'', '"'));
    }

    public Reply send(String method, String path, byte[] body) {
        HttpResponse<byte[]> response = exchange(
                method,
                path,
                body.length == 0 ? HttpRequest.BodyPublishers.noBody() : HttpRequest.BodyPublishers.ofByteArray(body),
                HttpResponse.BodyHandlers.ofByteArray());
        return new Reply(response.statusCode(), response.headers(), response.body());
    }

    /** Like plain curl, it calls a body a form unless told otherwise. */
    public <T> HttpResponse<T> exchange(
            String method, String path, HttpRequest.BodyPublisher body, HttpResponse.BodyHandler<T> handler) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(path.startsWith("http") ? path : base + path))
                .timeout(Duration.ofMinutes(5))
                .method(method, body);
        if (body.contentLength() != 0) {
            request.setHeader("Content-Type", "application/x-www-form-urlencoded");
        }
        headers.forEach(request::setHeader);
        try {
            return CLIENT.send(request.build(), handler);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }

    /** Waits until the job of a 202 is in a state. */
    public Reply awaitJob(Reply accepted, String state) {
        return await().atMost(Duration.ofMinutes(2))
                .pollInterval(Duration.ofMillis(20))
                .until(() -> get(accepted.expect(202).header("Location")), job -> {
                    assertThat(job.at("/state").equals(state)
                                    || job.at("/finishedAt").equals("null"))
                            .as(job.text())
                            .isTrue();
                    return job.at("/state").equals(state);
                });
    }
}
