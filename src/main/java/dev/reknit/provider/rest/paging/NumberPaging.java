package dev.reknit.provider.rest.paging;

import dev.reknit.json.Definition;
import org.springframework.stereotype.Component;

@Component("paging:page")
class NumberPaging implements PagingKind {
    @Override
    public Paging configure(Definition options) {
        return CountedPaging.of(options, 1, false);
    }
}
