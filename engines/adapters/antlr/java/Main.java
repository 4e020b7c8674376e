import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.*;
import java.net.URLDecoder;
import java.nio.file.*;
import java.util.*;
import org.antlr.v4.tool.Grammar;

/** Reads a percent-encoded input a line: a text, or tokens and a full stop. With an argument it interprets that grammar. */
public final class Main {
  public static void main(String[] args) throws Exception {
    Driver driver = args.length == 0
        ? Driver.generated(Main.class.getClassLoader())
        : Driver.interpreted(new Grammar(new String(Files.readAllBytes(Paths.get(args[0])), UTF_8)));
    PrintStream out = new PrintStream(System.out, true, "UTF-8");
    BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    for (String line; (line = in.readLine()) != null; ) {
      List<String> words = new ArrayList<>();
      for (String word : line.split(" ")) words.add(URLDecoder.decode(word.replace("+", "%2B"), "UTF-8"));
      out.println(driver.readsText() ? driver.parse(words.get(0)) : driver.parse(words.subList(0, words.size() - 1)));
    }
  }
}
