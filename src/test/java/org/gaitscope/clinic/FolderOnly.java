package org.gaitscope.clinic;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.params.Parameter;
import org.junit.platform.commons.support.AnnotationSupport;

/** In a class that runs on each {@link Store}, marks a test of what only a folder has. No database is set up for it on the server. */
@Target(ElementType.METHOD)
@Retention(RetentionPolicy.RUNTIME)
@ExtendWith(FolderOnly.Condition.class)
public @interface FolderOnly {
    /** Is asked before the test's set-up. */
    final class Condition implements ExecutionCondition {
        @Override
        public ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
            boolean onServer = context.getTestInstance()
                    .filter(test -> AnnotationSupport.findAnnotatedFieldValues(test, Parameter.class)
                            .contains(Store.SERVER))
                    .isPresent();
            return onServer
                    ? ConditionEvaluationResult.disabled("It does not concern a server.")
                    : ConditionEvaluationResult.enabled("It concerns a folder.");
        }
    }
}
