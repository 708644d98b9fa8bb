package dev.reknit.catalog;

import java.util.List;
import java.util.Optional;
import org.springframework.data.repository.Repository;

interface DeclaredProviders extends Repository<DeclaredProvider, String> {
    Optional<DeclaredProvider> findById(String name);

    List<DeclaredProvider> findAll();

    void save(DeclaredProvider provider);

    void deleteById(String name);
}
