package dev.reknit.connection;

import java.util.List;
import java.util.Optional;
import org.springframework.data.repository.Repository;

interface StoredConnections extends Repository<StoredConnection, ConnectionId> {
    Optional<StoredConnection> findById(ConnectionId id);

    List<StoredConnection> findAllByOrderByKeyProviderAscKeyIdAsc();

    void save(StoredConnection connection);

    void deleteById(ConnectionId id);
}
