package dev.reknit.unit;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.data.domain.Limit;
import org.springframework.data.jpa.repository.Modifying;
import org.springframework.data.jpa.repository.NativeQuery;
import org.springframework.data.jpa.repository.Query;
import org.springframework.data.repository.Repository;

interface StoredUnits extends Repository<StoredUnit, String> {
    Optional<StoredUnit> findById(String key);

    List<StoredUnit> findByUnitKeyIn(Collection<String> keys);

    @Query("select u.unitKey from StoredUnit u where u.unitKey > :after order by u.unitKey")
    List<String> keysAfter(String after, Limit limit);

    @Query(
            "select new dev.reknit.unit.UnitSize(coalesce(sum(u.rawSize), 0), coalesce(sum(u.storedSize), 0)) from StoredUnit u")
    UnitSize totalSize();

    @Query("select s.frame from Segment s where s.place.unitKey = :key and s.place.ordinal = :ordinal")
    byte @Nullable [] frame(String key, int ordinal);

    @NativeQuery("select unit_key from unit where unit_key in (:keys) order by unit_key for update")
    List<String> lock(Collection<String> keys);

    @Modifying
    @Query("delete from Segment s where s.place.unitKey in :keys")
    void deleteSegments(Collection<String> keys);

    @Modifying
    @Query("delete from StoredUnit u where u.unitKey in :keys")
    void deleteUnits(Collection<String> keys);
}
