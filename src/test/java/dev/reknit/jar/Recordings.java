package dev.reknit.jar;

import com.fasterxml.jackson.databind.JsonNode;
import dev.reknit.json.Json;
import dev.reknit.testing.FakeServer;
import dev.reknit.testing.FakeServer.Said;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Recorded answers and public test suites, which live outside the project. */
final class Recordings {
    static final Path ROOT = Path.of(System.getProperty("recordings", "../shared/data"));

    private Recordings() {}

    static boolean exist() {
        return Files.isDirectory(ROOT);
    }

    static byte[] bytes(String file) {
        try {
            return Files.readAllBytes(ROOT.resolve(file));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The file's JSON, or the response's body if it holds a whole exchange. */
    static JsonNode body(String file) {
        JsonNode json = Json.parse(bytes(file));
        return json.has("request") ? json.at("/response/body") : json;
    }

    static List<String> list(String folder) {
        try (Stream<Path> files = Files.list(ROOT.resolve(folder))) {
            return files.map(file -> folder + "/" + file.getFileName()).sorted().toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Serves a folder's exchanges by page number, with their links pointed at the fake server. */
    static void replay(FakeServer server, String folder) {
        List<String> pages = list(folder);
        server.answers(request -> {
            JsonNode response = Json.parse(bytes(pages.get(request.page() - 1))).get("response");
            return Said.exactJson(Json.string(response.get("body")))
                    .with("Link", response.at("/headers/Link").asText().replaceAll("https://[^/]+", server.url()));
        });
    }
}
