package dev.lodestar.report.html;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.lodestar.cli.Cli;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.logging.Level;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.logging.LoggingPreferences;

/** The reports in headless Chromium. */
class BrowserTest {
    private static final String MARKUP = "<script>document.title='run'</script><img src=x onerror=alert(1)>";

    @TempDir
    static Path folder;

    private static ChromeDriver browser;

    private static Optional<File> onPath(String name) {
        return Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .map(place -> new File(place, name))
                .filter(File::canExecute)
                .findFirst();
    }

    @BeforeAll
    static void start() {
        assumeTrue(
                onPath("chromium").isPresent() && onPath("chromedriver").isPresent(),
                "chromium and chromedriver are not on the PATH");
        ChromeOptions options = new ChromeOptions().setBinary(onPath("chromium").orElseThrow());
        options.addArguments(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--user-data-dir=" + folder.resolve("profile"));
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox"); // Chromium does not start as root otherwise.
        }
        LoggingPreferences logs = new LoggingPreferences();
        logs.enable(LogType.BROWSER, Level.ALL);
        logs.enable(LogType.PERFORMANCE, Level.ALL);
        options.setCapability("goog:loggingPrefs", logs);
        browser = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(onPath("chromedriver").orElseThrow())
                        .build(),
                options);
    }

    @AfterAll
    static void stop() {
        if (browser != null) {
            browser.quit();
        }
    }

    /** Loads a page, which must log nothing and ask for nothing but itself. */
    private static void open(Path page) {
        browser.get("about:blank");
        browser.manage().logs().get(LogType.PERFORMANCE);
        browser.get(page.toUri().toString());

        assertThat(browser.manage().logs().get(LogType.BROWSER).getAll()).isEmpty();
        assertThat(browser.manage().logs().get(LogType.PERFORMANCE).getAll().stream()
                        .map(LogEntry::getMessage))
                .filteredOn(message -> message.contains("\"Network.requestWillBeSent\""))
                .singleElement()
                .asString()
                .contains(page.getFileName().toString());
    }

    private static Path shipped(String name) {
        return Path.of("reports", name).toAbsolutePath();
    }

    @Test
    void everyShippedPageStandsAloneAndFitsAPhone() throws IOException {
        browser.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", 360, "height", 700, "deviceScaleFactor", 1, "mobile", false));
        try (Stream<Path> files = Files.list(shipped(""))) {
            assertThat(files.filter(file -> file.toString().endsWith(".html")))
                    .hasSizeGreaterThan(5)
                    .allSatisfy(page -> {
                        open(page);
                        browser.executeScript("document.querySelectorAll('details').forEach(each => each.open = true)");
                        assertThat((Long) browser.executeScript("return document.documentElement.scrollWidth"))
                                .isLessThanOrEqualTo(360);
                    });
        }
    }

    @Test
    void theTreeFolds() {
        open(shipped("programs-cas_counter.html"));
        WebElement tree = browser.findElement(By.xpath("/html/body/details[summary = 'The scheduler as a tree']"));
        WebElement child = tree.findElement(By.cssSelector(".node .node"));
        WebElement steps = child.findElement(By.cssSelector(".steps"));
        BooleanSupplier isShown = () -> (Boolean) browser.executeScript("return arguments[0].checkVisibility()", steps);

        tree.findElement(By.tagName("summary")).click();
        assertThat(isShown.getAsBoolean()).isFalse();
        child.findElement(By.tagName("summary")).click();
        assertThat(isShown.getAsBoolean()).isTrue();
        child.findElement(By.tagName("summary")).click();
        assertThat(isShown.getAsBoolean()).isFalse();
    }

    @Test
    void markupInAProgramOrItsNameStaysText() throws IOException {
        Path file = Files.writeString(
                Files.createDirectories(folder.resolve("in")).resolve("<script>\"x.lode"),
                "(* " + MARKUP + " *)\nlet main () = choose (* " + MARKUP + " *) [0; 1]\nclaim c: E((* \"" + MARKUP
                        + " *) result) = 0");
        assertThat(Cli.of("report", file.toString(), "-o", folder.resolve("out").toString())
                        .exit())
                .isEqualTo(1);

        for (String page : List.of("index.html", "in-script-x.html")) {
            open(folder.resolve("out").resolve(page));
            assertThat(browser.findElements(By.cssSelector("script, img, [onerror]")))
                    .isEmpty();
            assertThat(browser.findElement(By.tagName("body")).getText()).contains("<script>\"x.lode");
        }
        assertThat(browser.findElement(By.tagName("pre")).getText()).contains(MARKUP);
    }
}
