import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.*;
import java.util.List;
import org.antlr.v4.tool.Grammar;

/** Answers the requests of the kit's server. Its argument is `generated` or `interpreter`. */
public final class Server {
  private static Driver driver;

  private static String build(String source, boolean compiles) throws Exception {
    driver = null;
    Generator tool = new Generator();
    Grammar grammar = tool.run(source, compiles);
    if (tool.refusal != null) return "{\"ok\":false,\"reason\":" + Json.quoted(tool.refusal) + "}";
    driver = compiles ? Driver.generated(Javac.compile(tool.javaFiles)) : Driver.interpreted(grammar);
    driver.parser.setErrorHandler(new WatchedRecovery());
    if (source.startsWith("// counted")) driver.parser.setInterpreter(new CountedClosure(driver.parser));
    return "{\"ok\":true}";
  }

  private static String answer(String request, boolean compiles) {
    List<String> strings = Json.stringsIn(request);
    try {
      if (strings.get(0).equals("source")) return build(strings.get(1), compiles);
      return driver.readsText() ? driver.parse(strings.get(1)) : driver.parse(strings.subList(1, strings.size()));
    } catch (Throwable wrapped) {
      Throwable thrown = Driver.unwrapped(wrapped);
      String name = Json.quoted(thrown.getClass().getSimpleName());
      return "{\"crash\":{\"name\":" + name + ",\"message\":" + Json.quoted(describe(thrown)) + "}}";
    }
  }

  /** An overflow has no message, and its top frame is an accident. The method that fills the stack tells more. */
  private static String describe(Throwable thrown) {
    if (!(thrown instanceof StackOverflowError)) return String.valueOf(thrown.getMessage());
    StackTraceElement[] frames = thrown.getStackTrace();
    String least = null;
    for (int at = frames.length / 2; at < frames.length; at++) {
      String method = frames[at].getClassName().replaceAll(".*\\.", "") + "." + frames[at].getMethodName();
      if (least == null || method.compareTo(least) < 0) least = method;
    }
    return "in " + least;
  }

  public static void main(String[] args) throws IOException {
    BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    OutputStream out = new FileOutputStream(FileDescriptor.out);
    System.setOut(System.err);
    for (String request; (request = in.readLine()) != null; )
      out.write((answer(request, args[0].equals("generated")) + "\n").getBytes(UTF_8));
  }
}
