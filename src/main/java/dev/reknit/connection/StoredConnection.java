package dev.reknit.connection;

import dev.reknit.json.Binding;
import dev.reknit.json.Definition;
import dev.reknit.json.Json;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import java.util.Map;
import java.util.TreeMap;

@Entity
@Table(name = "connection")
class StoredConnection {
    @EmbeddedId
    private ConnectionId key;

    private String config;
    private String schedules;

    protected StoredConnection() {}

    StoredConnection(Connection connection) {
        key = connection.id();
        config = Json.string(connection.config().tree());
        schedules = Binding.write(connection.schedules());
    }

    Connection toConnection() {
        Map<String, Schedule> parsed = new TreeMap<>();
        Json.parse(schedules).forEachEntry((resource, text) -> parsed.put(resource, Schedule.parse(text.textValue())));
        return new Connection(key, Definition.of(Json.parse(config), "config"), parsed);
    }
}
