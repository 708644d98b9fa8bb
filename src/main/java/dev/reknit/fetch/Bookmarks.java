package dev.reknit.fetch;

import dev.reknit.stub.Revision;
import java.util.Optional;
import org.springframework.data.repository.Repository;

interface Bookmarks extends Repository<Bookmark, Long> {
    Optional<Bookmark> findById(long stubId);

    void save(Bookmark bookmark);

    default Optional<Bookmark> applying(Revision head, Target target) {
        return findById(head.stubId()).filter(bookmark -> bookmark.appliesTo(head, target));
    }
}
