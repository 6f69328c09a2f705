package org.contango.host.web;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.contango.host.Programs;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** The web pricer in a real headless Chromium, worked with keys and the real clipboard. */
final class PricerPage implements AutoCloseable {
  private static final String PACKAGES = "chromium and chromium-driver";
  private static final Duration PATIENCE = Duration.ofSeconds(60);

  private final ChromeDriver browser;

  /** Skips the calling test where Chromium is not installed. */
  PricerPage() {
    ChromeOptions options = new ChromeOptions();
    options.setBinary(Programs.orSkip("chromium", PACKAGES).toFile());
    options.addArguments(
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--disable-dev-shm-usage",
        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
    if (Programs.runningAsRoot()) {
      options.addArguments("--no-sandbox");
    }
    Path driver = Programs.orSkip("chromedriver", PACKAGES);
    browser =
        new ChromeDriver(
            new ChromeDriverService.Builder()
                .usingDriverExecutable(driver.toFile())
                .withTimeout(PATIENCE)
                .build(),
            options);
    browser.manage().timeouts().scriptTimeout(PATIENCE);
    browser.executeCdpCommand(
        "Browser.grantPermissions",
        Map.of("permissions", List.of("clipboardReadWrite", "clipboardSanitizedWrite")));
    resize(1440, 900);
  }

  /** Loads the page afresh, without waiting for any figure. */
  void load(URI address) {
    browser.get("about:blank");
    browser.get(address.toString());
  }

  /**
   * Follows a link within the loaded page, which is much quicker than loading it again. The event
   * comes at once, so that no timer of the last test's can rewrite the address before it.
   */
  void follow(String fragment) {
    run(
        """
        history.replaceState(null, "", "#" + arguments[0]);
        dispatchEvent(new HashChangeEvent("hashchange"));
        """,
        fragment);
  }

  void resize(int width, int height) {
    browser.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
  }

  WebElement find(String selector) {
    return browser.findElement(By.cssSelector(selector));
  }

  /** A cell of the model's grid, counted from 1. */
  WebElement cell(int row, int column) {
    return find("[aria-label='model, row %s, column %s']".formatted(row, column));
  }

  WebElement focused() {
    return browser.switchTo().activeElement();
  }

  /** Presses keys wherever the focus is at each one. */
  void press(CharSequence... keys) {
    for (CharSequence each : keys) {
      focused().sendKeys(each);
    }
  }

  /** Types over all that a box holds. */
  void type(WebElement box, String text) {
    box.sendKeys(Keys.chord(Keys.CONTROL, "a"), text.isEmpty() ? Keys.BACK_SPACE : text);
  }

  void type(String argument, String text) {
    type(find("#input-" + argument), text);
  }

  void paste(WebElement box, String text) {
    run("return navigator.clipboard.writeText(arguments[0])", text);
    box.sendKeys(Keys.chord(Keys.CONTROL, "a"), Keys.chord(Keys.CONTROL, "v"));
    awaitPaste();
  }

  /** With the caret after the box's text and nothing selected, as after a click. */
  void pasteAtCaret(WebElement box, String text) {
    run("return navigator.clipboard.writeText(arguments[0])", text);
    box.sendKeys(Keys.END, Keys.chord(Keys.CONTROL, "v"));
    awaitPaste();
  }

  private void awaitPaste() {
    await("document.getElementById('inputs').ariaBusy !== 'true'");
    run("return new Promise(done => setTimeout(done))");
  }

  /** A grid's rows, with a space between cells. */
  List<String> rows(String argument) {
    String script =
        """
        return [...document.querySelectorAll(`#input-${arguments[0]} .grid tr`)]
          .map(row => [...row.querySelectorAll("input")].map(box => box.value).join(" ").trim())
          .filter(row => row)
        """;
    return ((List<?>) run(script, argument)).stream().map(String::valueOf).toList();
  }

  /** Those of these elements that hide a part of what they hold. */
  List<?> cutOff(String selector) {
    String script =
        """
        return [...document.querySelectorAll(arguments[0])]
          .filter(e => e.scrollWidth > e.clientWidth + 1)
          .map(e => e.className + " " + e.textContent.slice(0, 40))
        """;
    return (List<?>) run(script, selector);
  }

  void choose(String list, String value) {
    find(list + " option[value='" + value + "']").click();
  }

  /** What a button puts on the clipboard. */
  String copiedBy(String button) {
    run("document.getElementById('status').textContent = ''");
    find(button).click();
    await("document.getElementById('status').textContent.endsWith('copied')");
    return (String) run("return navigator.clipboard.readText()");
  }

  void awaitFigures() {
    await("document.getElementById('results')?.ariaBusy === 'false'");
  }

  void awaitPlot() {
    await("document.getElementById('plot')?.ariaBusy === 'false'");
  }

  /** The unrounded numbers that the page ends up showing for an output. */
  List<Double> figures(String output) {
    awaitFigures();
    return strings("[data-output='" + output + "']", "title").stream()
        .map(Double::valueOf)
        .toList();
  }

  /** What the plot's legend reads at a point that a key moves to. */
  List<String> legendAt(Keys key) {
    awaitPlot();
    find("#chart").sendKeys(key);
    return strings("#chart .u-value", "textContent");
  }

  /** A property of each element that matches. */
  List<String> strings(String selector, String property) {
    String script = "return [...document.querySelectorAll(arguments[0])].map(e => e[arguments[1]])";
    return ((List<?>) run(script, selector, property)).stream().map(String::valueOf).toList();
  }

  /** Errors of scripts, failed requests and breaches of the content policy since the last call. */
  List<String> complaints() {
    return browser.manage().logs().get(LogType.BROWSER).getAll().stream()
        .map(LogEntry::getMessage)
        .toList();
  }

  Object run(String script, Object... arguments) {
    return browser.executeScript(script, arguments);
  }

  void await(String condition) {
    Instant deadline = Instant.now().plus(PATIENCE);
    String pause = "return new Promise(done => setTimeout(done, 20))";
    while (!Boolean.TRUE.equals(run("return Boolean(" + condition + ")"))) {
      if (Instant.now().isAfter(deadline)) {
        throw new AssertionError("Still not " + condition + ". " + complaints());
      }
      run(pause);
    }
  }

  void screenshot(Path file) throws IOException {
    Files.createDirectories(file.getParent());
    Files.write(file, browser.getScreenshotAs(OutputType.BYTES));
  }

  @Override
  public void close() {
    browser.quit();
  }
}
