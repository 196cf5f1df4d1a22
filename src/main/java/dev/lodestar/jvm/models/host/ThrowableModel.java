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

    @Vm.Original("getOurStackTrace")
    private native StackTraceElement[] keptTrace();

    synchronized StackTraceElement[] getOurStackTrace() {
        StackTraceElement[] trace = keptTrace();
        if (trace.length == 0 && backtrace != null) {
            Vm.assume("empty-stack-traces");
        }
        return trace;
    }

    @Vm.Original("printStackTrace")
    private native void print(PrintStream stream);

    void printStackTrace(PrintStream stream) {
        if (stream.getClass() == Vm.dropped(PrintStream.class).getClass()) {
            Host.drop(this);
        } else {
            print(stream);
        }
    }
}
