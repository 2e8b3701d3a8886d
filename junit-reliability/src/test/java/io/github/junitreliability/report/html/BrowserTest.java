package io.github.junitreliability.report.html;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.junitreliability.report.Results;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Properties;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Opens the pages in headless Chromium, which must be installed where {@code CI} is set. */
class BrowserTest {
  /** Reports what the browser made of each frame, in lines of {@code frame.fact=value}. */
  private static final String PROBE =
      """
      <!DOCTYPE html><pre id="out"></pre><script>
      onload = () => out.textContent = '\\n' + [...document.querySelectorAll('iframe')].flatMap(f => {
        const page = f.contentDocument, all = s => [...page.querySelectorAll(s)];
        const style = f.contentWindow.getComputedStyle(page.body);
        const light = colour => colour.match(/\\d+/g).slice(0, 3).reduce((a, b) => a + +b, 0) > 384;
        const clipped = all('svg text').filter(text => {
          const t = text.getBoundingClientRect(), s = text.ownerSVGElement.getBoundingClientRect();
          return t.left < s.left - 2 || t.right > s.right + 2 || t.top < s.top - 2
              || t.bottom > s.bottom + 2;
        });
        return Object.entries({
          active: all('script, img, iframe, link, object, [src]').length,
          tooWide: page.documentElement.scrollWidth > page.documentElement.clientWidth,
          drawings: all('svg').filter(svg => svg.getBBox().height > 20).length,
          clipped: clipped.map(text => text.textContent),
          colours: light(style.color) + '/' + light(style.backgroundColor),
          verdict: all('.lead .badge, td .badge').map(badge => badge.textContent),
          showsMarkup: page.body.innerText.includes('<script>alert(1)</' + 'script>'),
          link: decodeURIComponent(all('a')[0].href.split('/').pop()),
        }).map(([fact, value]) => `${f.name}.${fact}=${value}\\n`);
      }).join('');
      </script>
      """;

  @TempDir static Path folder;
  private static String chromium;
  private static String hostilePage;
  private static Properties light;

  @BeforeAll
  static void openThePages() throws Exception {
    chromium =
        Stream.of(System.getenv("PATH").split(File.pathSeparator))
            .flatMap(bin -> Stream.of(Path.of(bin, "chromium"), Path.of(bin, "google-chrome")))
            .filter(Files::isExecutable)
            .map(Path::toString)
            .findFirst()
            .orElse(null);
    assumeTrue(chromium != null || System.getenv("CI") != null, "Chromium is not installed");
    assertThat(chromium).as("chromium on the PATH").isNotNull();
    Path plain = Results.publish(Results.everything(text -> text), folder).html();
    Path hostile = Results.publish(Results.everything(t -> Results.HOSTILE + t), folder).html();
    hostilePage = hostile.getFileName().toString();
    Files.writeString(
        folder.resolve("probe.html"),
        PROBE
            + frame("desktop", plain, 1100)
            + frame("phone", plain, 360)
            + frame("hostile", hostile, 1100)
            + frame("index", folder.resolve("index.html"), 360));
    light = probe(1);
  }

  private static String frame(String name, Path page, int width) {
    return "<iframe name='%s' src='%s' width='%s'></iframe>"
        .formatted(name, page.getFileName(), width);
  }

  private static Properties probe(int colorScheme) throws Exception {
    Path dom = folder.resolve("dom.txt");
    Process browser =
        new ProcessBuilder(
                chromium,
                "--headless",
                "--no-sandbox",
                "--disable-gpu",
                "--disable-background-networking",
                "--host-resolver-rules=MAP * ~NOTFOUND",
                "--allow-file-access-from-files",
                "--user-data-dir=" + folder.resolve("browser"),
                "--blink-settings=preferredColorScheme=" + colorScheme,
                "--dump-dom",
                folder.resolve("probe.html").toUri().toString())
            .redirectOutput(dom.toFile())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    try {
      assertThat(browser.waitFor(3, TimeUnit.MINUTES)).as("Chromium ended").isTrue();
    } finally {
      browser.destroyForcibly();
    }
    Properties facts = new Properties();
    facts.load(new ByteArrayInputStream(Files.readAllBytes(dom)));
    return facts;
  }

  @ParameterizedTest
  @ValueSource(strings = {"desktop", "phone", "hostile"})
  void aPageShowsItsVerdictAndWholeDrawingsWithinItsWidth(String frame) {
    assertThat(light)
        .containsEntry(frame + ".verdict", "FAILED")
        .containsEntry(frame + ".drawings", "9")
        .containsEntry(frame + ".clipped", "")
        .containsEntry(frame + ".tooWide", "false");
  }

  @ParameterizedTest
  @ValueSource(strings = {"hostile", "index"})
  void hostileTextStaysText(String frame) {
    assertThat(light)
        .containsEntry(frame + ".showsMarkup", "true")
        .containsEntry(frame + ".active", "0");
  }

  @Test
  void theIndexAndThePagesLinkToEachOther() {
    assertThat(light)
        .containsEntry("index.verdict", "FAILED,FAILED")
        .containsEntry("index.link", hostilePage)
        .containsEntry("desktop.link", "index.html");
  }

  @Test
  void coloursFollowTheReadersScheme() throws Exception {
    assertThat(light).containsEntry("desktop.colours", "false/true");
    assertThat(probe(0)).containsEntry("desktop.colours", "true/false");
  }
}
