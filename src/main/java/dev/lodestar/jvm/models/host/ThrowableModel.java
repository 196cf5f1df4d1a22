package dev.lodestar.jvm.models.host;

import dev.lodestar.jvm.models.Vm;
import java.io.PrintStream;
import org.jspecify.annotations.Nullable;

/** Notes where the program looks at a message or a trace that a JVM would give otherwise. The fields are the JDK's. */
final class ThrowableModel {
    @Nullable
    String detailMessage;

    @Nullable
    Object backtrace;

    @Nullable
    String getMessage() {
        if (Host.hasOtherWords(this)) {
            Vm.assume("exception-messages");
        }
        return detailMessage;
    }

    synchronized StackTraceElement[] getOurStackTrace() {
        StackTraceElement[] trace = Vm.original();
        if (trace.length == 0 && backtrace != null) {
            Vm.assume("empty-stack-traces");
        }
        return trace;
    }

    void printStackTrace(PrintStream stream) {
        if (stream.getClass() == Vm.dropped(PrintStream.class).getClass()) {
            Host.drop(this);
        } else {
            Vm.original();
        }
    }
}
