package org.vigente.role.api.http;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** The range of a route's whole-number parameter, ends included. Without it, any that is not negative will do. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.PARAMETER)
public @interface Between {
    long least();

    long most() default Long.MAX_VALUE;
}
