package dev.lodestar.report.html;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.lodestar.cli.Cli;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.logging.Level;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.By;
import org.openqa.selenium.Rectangle;
import org.openqa.selenium.SearchContext;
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

    @BeforeEach
    void widen() {
        resize(1200);
    }

    private static void resize(int width) {
        browser.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", 700, "deviceScaleFactor", 1, "mobile", false));
    }

    private static void unfold() {
        browser.executeScript("document.querySelectorAll('details').forEach(each => each.open = true)");
    }

    private static List<WebElement> all(SearchContext within, String selector) {
        return within.findElements(By.cssSelector(selector));
    }

    private static double middle(WebElement element) {
        return element.getRect().x + element.getRect().width / 2.0;
    }

    private static Path shipped(String name) {
        return Path.of("reports", name).toAbsolutePath();
    }

    @Test
    void everyShippedPageStandsAloneAndFitsAPhone() throws IOException {
        resize(360);
        try (Stream<Path> files = Files.list(shipped(""))) {
            assertThat(files.filter(file -> file.toString().endsWith(".html")))
                    .hasSizeGreaterThan(5)
                    .allSatisfy(page -> {
                        open(page);
                        assertThat(browser.findElements(By.cssSelector("details[open]:not(.node)")))
                                .isEmpty();
                        unfold();
                        assertThat(
                                        (List<?>)
                                                browser.executeScript(
                                                        "return [...document.querySelectorAll('a[href^=\"#\"]')].map(link => link.hash).filter(hash => !document.querySelector(hash))"))
                                .isEmpty();
                        assertThat((Long) browser.executeScript("return document.documentElement.scrollWidth"))
                                .isLessThanOrEqualTo(360);
                    });
        }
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

    @Test
    void theTreeFolds() {
        open(shipped("programs-cas_counter.html"));
        WebElement tree = browser.findElement(By.xpath("/html/body/details[summary = 'The scheduler as a tree']"));
        WebElement child = tree.findElement(By.cssSelector(".node .node"));
        WebElement steps = child.findElement(By.cssSelector(".lanes"));
        BooleanSupplier isShown = () -> (Boolean) browser.executeScript("return arguments[0].checkVisibility()", steps);

        tree.findElement(By.tagName("summary")).click();
        assertThat(isShown.getAsBoolean()).isFalse();
        child.findElement(By.tagName("summary")).click();
        assertThat(isShown.getAsBoolean()).isTrue();
        child.findElement(By.tagName("summary")).click();
        assertThat(isShown.getAsBoolean()).isFalse();
    }

    @Test
    void theIndexGroupsAndDescribesAndMarksFlaws() {
        open(shipped("index.html"));
        WebElement entry = browser.findElement(By.xpath("//article[.//a = 'cas_counter.lode']"));
        assertThat(entry.findElement(By.xpath("preceding-sibling::h3[1]")).getText())
                .startsWith("The scheduler moves a value");
        assertThat(entry.getText()).contains("A concurrent Morris counter", "3.12 to 5.09", "known flaw: biased");
        assertThat(entry.findElement(By.className("bar")).getRect().width).isGreaterThan(50);
        assertThat(browser.findElement(By.xpath("//article[.//a = 'faa_counter.lode']/preceding-sibling::h3[1]"))
                        .getText())
                .startsWith("No scheduler moves a query");
        String flaw = entry.findElement(By.className("verdict")).getCssValue("color");
        open(shipped("programs-faa_counter.html"));
        assertThat(browser.findElement(By.className("verdict")).getCssValue("color"))
                .isNotEqualTo(flaw);
    }

    @ParameterizedTest
    @ValueSource(ints = {360, 1200})
    void aPageOpensWithItsFindingAndEachSchedulerStandsAtItsValue(int width) {
        resize(width);
        open(shipped("programs-cas_counter.html"));
        assertThat(browser.findElement(By.cssSelector("h1 + .finding")).getText())
                .startsWith("A scheduler can move E(result) anywhere from about 3.12 to 5.09.");
        WebElement chart = browser.findElement(By.className("intervals"));
        List<WebElement> ticks = all(chart, ".ticks span");
        assertThat(ticks).map(WebElement::getText).containsExactly("0", "2", "4", "6");
        assertThat(all(chart, ".label")).map(WebElement::getText).containsExactly("adaptive", "oblivious", "uniform");
        double unit = (middle(ticks.get(3)) - middle(ticks.get(0))) / 6;
        assertThat(all(chart, ".end").stream()
                        .mapToDouble(end -> (middle(end) - middle(ticks.get(0))) / unit)
                        .toArray())
                .containsExactly(new double[] {399 / 128.0, 163 / 32.0, 4, 4.3778}, within(0.05));
    }

    @Test
    void resultsThatAreNoNumbersHaveTheirWholeLabels() {
        resize(360);
        open(shipped("models-skip_list_full.html"));
        assertThat(all(browser, ".label"))
                .map(WebElement::getText)
                .contains("([1; 2; 3; 4], [1; 2; 3; 4])", "([], [1; 2; 3; 4])");
    }

    @Test
    void theTailOfACostFalls() {
        open(shipped("programs-philosophers.html"));
        WebElement chart = browser.findElement(By.cssSelector("svg[aria-label='P(cost > x)']"));
        List<Integer> heights =
                all(chart, "circle.high").stream().map(dot -> dot.getRect().y).toList();
        assertThat(heights).hasSize(11).isSorted();
        assertThat(heights.get(10) - heights.get(0)).isGreaterThan(100);
    }

    @Test
    void aDecisionHasLanesAndBothContinuationsAndLeadsToTheSource() {
        open(shipped("programs-cas_counter.html"));
        WebElement decision = browser.findElement(By.cssSelector("body > .decision"));
        decision.findElement(By.tagName("summary")).click();
        List<WebElement> options = all(decision, ".option");
        assertThat(options)
                .map(option -> option.getRect().y)
                .containsExactly(options.get(0).getRect().y, options.get(0).getRect().y);
        assertThat(all(decision, ".option header b").stream()
                        .map(value -> Double.valueOf(value.getText().replace("about ", "")))
                        .toList())
                .hasSize(2)
                .doesNotHaveDuplicates()
                .isSortedAccordingTo(Comparator.reverseOrder());
        for (WebElement option : options) {
            for (int thread = 0; thread <= 2; thread++) {
                Rectangle lane =
                        option.findElement(By.cssSelector(".lane.t" + thread)).getRect();
                assertThat(all(option, ".step.t" + thread)).isNotEmpty().allSatisfy(step -> {
                    assertThat(step.getRect().x).isEqualTo(lane.x);
                    assertThat(step.getRect().y).isGreaterThan(lane.y + 14); // Below the lane's heading.
                });
            }
        }
        options.get(0).findElement(By.cssSelector(".place a")).click();
        assertThat(browser.findElement(By.cssSelector(":target")).getText()).contains("cas counter k (k + 1)");
    }

    @Test
    void aStepInAnImportedFileLeadsToThatFile() {
        open(shipped("programs-left_philosophers.html"));
        unfold();
        browser.findElement(By.linkText("dining.lode:6")).click();
        assertThat(browser.findElement(By.cssSelector(":target")).getText()).contains("cas (cell forks place)");
    }
}
