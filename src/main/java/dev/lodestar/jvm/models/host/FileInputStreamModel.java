package dev.lodestar.jvm.models.host;

import dev.lodestar.jvm.models.Vm;
import java.io.ByteArrayInputStream;
import java.io.File;

/** The JDK can read its time zones. No other file can be opened. */
@Vm.Whole
final class FileInputStreamModel {
    private final ByteArrayInputStream content;

    FileInputStreamModel(File file) {
        if (Vm.isCalledByProgram() || !file.getName().equals("tzdb.dat")) {
            throw Vm.unsupported(
                    "java.io.FileInputStream is not modelled, and Lodestar never runs native code or reaches the host; give the scenario a stand-in for what calls it");
        }
        content = new ByteArrayInputStream(Host.timeZones());
    }

    int read() {
        return content.read();
    }

    int read(byte[] target, int from, int length) {
        return content.read(target, from, length);
    }
}
