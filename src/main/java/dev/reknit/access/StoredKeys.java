package dev.reknit.access;

import java.util.List;
import java.util.Optional;
import org.springframework.data.repository.Repository;

interface StoredKeys extends Repository<ApiKey, String> {
    Optional<ApiKey> findById(String name);

    Optional<ApiKey> findByKeyHash(String hash);

    List<ApiKey> findAllByOrderByName();

    boolean existsByRole(Role role);

    void delete(ApiKey key);
}
