package org.vigente.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.logging.Level;
import java.util.stream.Stream;
import org.openqa.selenium.By;
import org.openqa.selenium.ElementNotInteractableException;
import org.openqa.selenium.Keys;
import org.openqa.selenium.StaleElementReferenceException;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.logging.LoggingPreferences;
import org.vigente.messaging.Futures;

/** The Chromium on the PATH, headless. Nothing is ever downloaded: without it, the test is skipped. */
public final class Browser implements AutoCloseable {
    private static final ObjectMapper JSON = new ObjectMapper();

    private final ChromeDriver driver;
    private final Path downloads;

    public Browser(Path downloads) {
        Optional<File> program = onPath("chromium", "chromium-browser", "google-chrome");
        Optional<File> chromedriver = onPath("chromedriver");
        boolean found = program.isPresent() && chromedriver.isPresent();
        String missing = "The browser tests need chromium and chromedriver on the PATH.";
        assertThat(found || System.getenv("VIGENTE_REQUIRE_REFERENCE") == null)
                .as(missing)
                .isTrue();
        assumeTrue(found, missing);

        var options = new ChromeOptions().setBinary(program.orElseThrow());
        options.addArguments("--headless", "--disable-gpu", "--disable-quic", "--no-first-run");
        options.addArguments("--disable-background-networking", "--disable-component-update", "--disable-sync");
        options.addArguments("--window-size=1280,900");
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        options.setExperimentalOption(
                "prefs",
                Map.of(
                        "download.default_directory",
                        downloads.toString(),
                        "profile.default_content_setting_values.automatic_downloads",
                        1,
                        "intl.accept_languages",
                        "en-GB"));
        var logs = new LoggingPreferences();
        logs.enable(LogType.BROWSER, Level.WARNING);
        logs.enable(LogType.PERFORMANCE, Level.ALL);
        options.setCapability(ChromeOptions.LOGGING_PREFS, logs);
        this.downloads = downloads;
        this.driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(chromedriver.orElseThrow())
                        .build(),
                options);
    }

    public ChromeDriver driver() {
        return driver;
    }

    /** Loads an address afresh, even if only its fragment differs. */
    public void open(String address) {
        driver.get("about:blank");
        driver.get(address);
    }

    /** The visible text of all that a selector matches. */
    public String text(String selector) {
        return (String) driver.executeScript(
                "return [...document.querySelectorAll(arguments[0])].map(node => node.innerText).join('\\n')",
                selector);
    }

    public void awaitText(String selector, String wanted) {
        await(selector + " to show " + wanted, () -> text(selector).contains(wanted));
    }

    /** Types into a control, once it is there. */
    public void type(String selector, CharSequence... keys) {
        await(selector, () -> {
            try {
                return driver.findElements(By.cssSelector(selector)).stream()
                        .findFirst()
                        .map(control -> {
                            control.sendKeys(keys);
                            return true;
                        })
                        .orElse(false);
            } catch (StaleElementReferenceException | ElementNotInteractableException redrawn) {
                return false;
            }
        });
    }

    /** Works a link or a button by keyboard. */
    public void press(String selector) {
        type(selector, Keys.ENTER);
    }

    /** Presses a button, and takes the file that it saves. */
    public byte[] download(String selector, String name) throws IOException {
        Path file = downloads.resolve(name);
        press(selector);
        await("the file " + name, () -> file.toFile().length() > 0);
        byte[] content = Files.readAllBytes(file);
        Files.delete(file);
        return content;
    }

    /** The errors and warnings logged since the last call. */
    public List<String> errors() {
        return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
                .map(LogEntry::getMessage)
                // A hint on speed, which axe-core earns by reading its own canvas.
                .filter(message -> !message.contains("willReadFrequently"))
                .toList();
    }

    /** The addresses asked for since the last call, without those that hold their own content. */
    public List<String> requests() throws IOException {
        List<String> addresses = new ArrayList<>();
        for (LogEntry entry : driver.manage().logs().get(LogType.PERFORMANCE)) {
            JsonNode event = JSON.readTree(entry.getMessage()).path("message");
            String address = event.at("/params/request/url").asText();
            if (event.path("method").asText().equals("Network.requestWillBeSent")
                    && !address.matches("(?s)(data|blob|about|chrome):.*")) {
                addresses.add(address);
            }
        }
        return addresses;
    }

    public void await(String what, BooleanSupplier condition) {
        long deadline = System.nanoTime() + RunningServer.PATIENCE.toNanos();
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() > deadline) {
                throw new AssertionError(
                        "Waited for %s. %s The page says:%n%s".formatted(what, errors(), text("body")));
            }
            Futures.pause(100);
        }
    }

    @Override
    public void close() {
        driver.quit();
    }

    private static Optional<File> onPath(String... names) {
        String[] folders = System.getenv("PATH").split(File.pathSeparator);
        return Stream.of(names)
                .flatMap(name -> Arrays.stream(folders).map(folder -> new File(folder, name)))
                .filter(File::canExecute)
                .findFirst();
    }

    /** Sets a control as its reader would, where the keys for it depend on the browser's locale. */
    public void set(String selector, String value) {
        await(selector, () -> count(selector) > 0);
        driver.executeScript("""
        const control = document.querySelector(arguments[0]);
        control.value = arguments[1];
        for (const type of ["input", "change"]) control.dispatchEvent(new Event(type, {bubbles: true}));""", selector, value);
    }

    public String value(String selector) {
        return (String) driver.executeScript("return document.querySelector(arguments[0]).value", selector);
    }

    public int count(String selector) {
        return driver.findElements(By.cssSelector(selector)).size();
    }

    /** The lines of the file that a button saves. */
    public List<String> csv(String button, String name) throws IOException {
        return new String(download(button, name), StandardCharsets.UTF_8)
                .replace("\uFEFF", "")
                .lines()
                .toList();
    }

    /** The serious and critical faults of accessibility that axe-core finds on the page. */
    public String barriers() throws IOException {
        try (InputStream axe =
                Browser.class.getResourceAsStream("/META-INF/resources/webjars/axe-core/4.6.3/axe.min.js")) {
            if (driver.executeScript("return window.axe?.version") == null) {
                driver.executeCdpCommand(
                        "Runtime.evaluate",
                        Map.of("expression", new String(axe.readAllBytes(), StandardCharsets.UTF_8)));
            }
        }
        return (String) driver.executeScript("""
        return axe.run({preload: false, resultTypes: ["violations"]}).then(({violations}) => violations
          .filter(({impact}) => impact === "serious" || impact === "critical")
          .map(({id, nodes}) => id + ": " + nodes[0].html).join());""");
    }

    /** Waits until no part of the page is being made. */
    public void awaitWhole() {
        await("the whole page", () -> count("main[aria-busy=false]") == 1 && count("[aria-busy=true]") == 0);
    }

    /** Requires that axe-core finds no serious fault, and that the page fits a phone. */
    public void assertUsable(String page) throws IOException {
        assertThat(barriers()).as(page).isEmpty();
        photograph(page);
        driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", 375, "height", 740, "deviceScaleFactor", 1, "mobile", false));
        try {
            await(
                    page + " to fit a phone",
                    () -> Boolean.TRUE.equals(driver.executeScript(
                            "return innerWidth === 375 && document.documentElement.scrollWidth <= innerWidth")));
            photograph(page + "-phone");
        } finally {
            driver.executeCdpCommand("Emulation.clearDeviceMetricsOverride", Map.of());
        }
    }

    /** Saves a picture of the whole page, if {@code -Dvigente.screenshots} names a folder. */
    public void photograph(String name) throws IOException {
        String folder = System.getProperty("vigente.screenshots");
        if (folder != null) {
            Object png = driver.executeCdpCommand("Page.captureScreenshot", Map.of("captureBeyondViewport", true))
                    .get("data");
            Files.write(Path.of(folder, name + ".png"), Base64.getDecoder().decode((String) png));
        }
    }
}
