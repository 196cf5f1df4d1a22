package dev.lodestar.jvm.models.host;

import dev.lodestar.jvm.models.Vm;
import java.security.PrivilegedAction;
import java.security.PrivilegedActionException;
import java.security.PrivilegedExceptionAction;
import org.jspecify.annotations.Nullable;

/** Everything is allowed. */
@Vm.Whole
final class AccessControllerModel {
    private AccessControllerModel() {}

    static <T> T doPrivileged(PrivilegedAction<T> action) {
        return action.run();
    }

    static <T> T doPrivileged(PrivilegedAction<T> action, Object context) {
        return action.run();
    }

    static <T> T doPrivileged(PrivilegedAction<T> action, Object context, Object permissions) {
        return action.run();
    }

    static <T> T doPrivileged(PrivilegedExceptionAction<T> action) throws PrivilegedActionException {
        try {
            return action.run();
        } catch (RuntimeException e) {
            throw e;
        } catch (Exception e) {
            throw new PrivilegedActionException(e);
        }
    }

    static @Nullable Object getContext() {
        return null;
    }
}
