package dev.reknit.recipe;

import dev.reknit.expression.Expression;
import dev.reknit.json.Definition;
import org.springframework.stereotype.Component;

@Component("step:filter")
class FilterStep implements Step {
    @Override
    public Action compile(Definition options) {
        Expression condition = options.as(Expression.class);
        return record -> condition.holds(record) ? new Outcome.Kept(record) : new Outcome.Dropped();
    }
}
