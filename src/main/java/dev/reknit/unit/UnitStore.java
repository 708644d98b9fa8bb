package dev.reknit.unit;

import dev.reknit.bytes.ByteSource;
import dev.reknit.database.Batches;
import dev.reknit.problem.Code;
import dev.reknit.problem.Problem;
import jakarta.persistence.EntityManager;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;

/**
 * The units in the database.
 *
 * <p>Whoever adds a reference to a unit calls {@link #store} or {@link #keep} in the same transaction. Both lock the
 * unit's row, as collection does, so a unit is never collected between being found and being used.
 */
@Service
public class UnitStore implements UnitSource {
    private final StoredUnits units;
    private final EntityManager entities;

    UnitStore(StoredUnits units, EntityManager entities) {
        this.units = units;
        this.entities = entities;
    }

    /** Returns whether the bytes were new. */
    @Transactional(propagation = Propagation.MANDATORY)
    public boolean store(Payload payload) {
        if (!units.lock(List.of(payload.key())).isEmpty()) {
            return false;
        }
        long storedSize = 0;
        try (InputStream in = payload.open()) {
            for (int ordinal = 0; ordinal <= payload.size() / Segment.SIZE; ordinal++) {
                Segment segment = new Segment(payload.key(), ordinal, in.readNBytes(Segment.SIZE));
                insert(segment);
                storedSize += segment.storedSize();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        insert(new StoredUnit(payload.key(), payload.size(), storedSize));
        return true;
    }

    @Transactional(propagation = Propagation.MANDATORY)
    public void keep(Collection<String> keys) {
        for (List<String> batch : Batches.of(new TreeSet<>(keys))) {
            Set<String> found = Set.copyOf(units.lock(batch));
            batch.stream().filter(key -> !found.contains(key)).findFirst().ifPresent(key -> {
                throw unknown(key);
            });
        }
    }

    public boolean exists(String key) {
        return units.findById(key).isPresent();
    }

    public UnitSize size(String key) {
        return units.findById(key).orElseThrow(() -> unknown(key)).size();
    }

    /** Each unit counts once. */
    public UnitSize size(Set<String> keys) {
        return Batches.of(keys).stream()
                .flatMap(batch -> units.findByUnitKeyIn(batch).stream())
                .map(StoredUnit::size)
                .reduce(new UnitSize(0, 0), UnitSize::plus);
    }

    public UnitSize totalSize() {
        return units.totalSize();
    }

    @Override
    public ByteSource bytes(String key) {
        return () -> new SegmentStream(key, units);
    }

    public static Problem unknown(String key) {
        return new Problem(
                Code.UNKNOWN_UNIT,
                "No unit has the key " + Problem.quote(key) + ". An object's stub lists the keys of its units.");
    }

    private void insert(Object entity) {
        entities.persist(entity);
        entities.flush();
        entities.detach(entity);
    }
}
