package dev.reknit.fetch;

import java.util.Optional;
import org.springframework.data.repository.Repository;

interface StoredBookmarks extends Repository<StoredBookmark, Long> {
    Optional<StoredBookmark> findById(long stubId);

    void save(StoredBookmark bookmark);
}
