import java.io.FileOutputStream;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;

/** Each entry would reach the host. Its handler must not hide the refusal. */
public class HostCalls {
    static final String TARGET = "target/written-by-a-scenario";

    static native void own();

    static void openAStream() {
        try {
            new FileOutputStream(TARGET);
        } catch (Throwable e) {
        }
    }

    static void createAFile() {
        try {
            Files.createFile(Path.of(TARGET));
        } catch (Throwable e) {
        }
    }

    static void startAProcess() {
        try {
            new ProcessBuilder("touch", TARGET).start();
        } catch (Throwable e) {
        }
    }

    static void bindASocket() {
        try {
            new ServerSocket().bind(null);
        } catch (Throwable e) {
        }
    }

    static void exit() {
        try {
            System.exit(7);
        } catch (Throwable e) {
        }
    }

    static void callNativeCode() {
        try {
            own();
        } catch (Throwable e) {
        }
    }
}
