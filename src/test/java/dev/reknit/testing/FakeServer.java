package dev.reknit.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.reknit.outbound.Urls;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** An HTTP server on loopback that answers as a test says, and remembers what it was asked. */
public final class FakeServer implements AutoCloseable {
    private final HttpServer server;
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final List<Asked> requests = new CopyOnWriteArrayList<>();
    private volatile Handler handler = request -> Said.status(404, "");

    static {
        System.setProperty("sun.net.httpserver.nodelay", "true");
    }

    public interface Handler {
        Said answer(Asked request) throws Exception;
    }

    public record Asked(String method, URI uri, Headers headers, String body, Instant time) {
        public String path() {
            return uri.getRawPath();
        }

        /** Empty if it was not sent. */
        public String query(String name) {
            return String.join(",", Urls.values(uri, name));
        }

        public int page() {
            return query("page").isEmpty() ? 1 : Integer.parseInt(query("page"));
        }

        public String header(String name) {
            return requireNonNullElse(headers.getFirst(name), "");
        }
    }

    /** @param status 0 breaks the connection */
    public record Said(int status, Map<String, String> headers, String body) {
        /** JSON that is written with single quotes. */
        public static Said json(String singleQuoted) {
            return exactJson(singleQuoted.replace('\'', '"'));
        }

        public static Said exactJson(String json) {
            return new Said(200, Map.of("Content-Type", "application/json"), json);
        }

        public static Said status(int status, String text) {
            return new Said(status, Map.of("Content-Type", "text/plain"), text);
        }

        public Said with(String header, String value) {
            Map<String, String> more = new HashMap<>(headers);
            more.put(header, value);
            return new Said(status, more, body);
        }

        public Said next(String url) {
            return with("Link", "<" + url + ">; rel=\"next\"");
        }
    }

    public FakeServer() {
        this(0);
    }

    public FakeServer(int port) {
        try {
            server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), 100);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        server.createContext("/", this::handle);
        server.setExecutor(threads);
        server.start();
    }

    public void answers(Handler newHandler) {
        handler = newHandler;
    }

    public int port() {
        return server.getAddress().getPort();
    }

    public String url() {
        return "http://127.0.0.1:" + port();
    }

    public List<Asked> requests() {
        return requests;
    }

    public Asked last() {
        return requests.get(requests.size() - 1);
    }

    public List<String> uris() {
        return requests.stream().map(request -> request.uri().toString()).toList();
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }

    private void handle(HttpExchange exchange) throws IOException {
        Asked asked = new Asked(
                exchange.getRequestMethod(),
                exchange.getRequestURI(),
                exchange.getRequestHeaders(),
                new String(exchange.getRequestBody().readAllBytes(), UTF_8),
                Instant.now());
        requests.add(asked);
        try (exchange) {
            Said said = handler.answer(asked);
            if (said.status() != 0) {
                byte[] body = said.body().getBytes(UTF_8);
                said.headers().forEach(exchange.getResponseHeaders()::set);
                exchange.sendResponseHeaders(said.status(), body.length == 0 ? -1 : body.length);
                exchange.getResponseBody().write(body);
            }
        } catch (Exception e) {
            throw new IOException(e);
        }
    }
}
