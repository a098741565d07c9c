package org.vigente.role.api.http;

import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.ext.ParamConverter;
import jakarta.ws.rs.ext.ParamConverterProvider;
import jakarta.ws.rs.ext.Provider;
import java.lang.annotation.Annotation;
import java.lang.reflect.Type;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.BadInputException;

/** Converts routes' parameters, so that a bad value is a 400 that names it. Jakarta REST alone would answer 404. */
@Provider
public final class TypedParameters implements ParamConverterProvider {
    @Override
    public <T> @Nullable ParamConverter<T> getConverter(Class<T> type, Type generic, Annotation[] annotations) {
        String name = "";
        long least = 0;
        long most = Long.MAX_VALUE;
        for (Annotation annotation : annotations) {
            if (annotation instanceof QueryParam query) {
                name = query.value();
            } else if (annotation instanceof PathParam path) {
                name = path.value();
            } else if (annotation instanceof Between range) {
                least = range.least();
                most = range.most();
            }
        }
        Function<String, Object> reader = readerOf(type, name, least, most);
        return reader == null ? null : new Converter<>(reader);
    }

    private static @Nullable Function<String, Object> readerOf(Class<?> type, String name, long least, long most) {
        if (type == int.class || type == Integer.class) {
            return text -> (int) QueryValues.number(name, text, least, Math.min(most, Integer.MAX_VALUE));
        }
        if (type == long.class || type == Long.class) {
            return text -> QueryValues.number(name, text, least, most);
        }
        if (type == boolean.class || type == Boolean.class) {
            return text -> QueryValues.flag(name, text);
        }
        return type == WaitLimit.class ? WaitLimit::valueOf : null;
    }

    private record Converter<T>(Function<String, Object> reader) implements ParamConverter<T> {
        @Override
        @SuppressWarnings("unchecked") // The reader was chosen by T.
        public T fromString(String text) {
            try {
                return (T) reader.apply(text);
            } catch (BadInputException mistake) {
                throw Problem.exception(400, mistake.message());
            }
        }

        @Override
        public String toString(T value) {
            return value.toString();
        }
    }
}
