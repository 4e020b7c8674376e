import java.io.*;
import java.net.URI;
import java.util.*;
import javax.tools.*;

/** Compiles in memory. The file manager is kept, as it has read the class path. */
final class Javac {
  static final class CompileError extends Exception {
    CompileError(String message) {
      super(message);
    }
  }

  private static final JavaCompiler COMPILER = ToolProvider.getSystemJavaCompiler();
  private static final StandardJavaFileManager FILES = COMPILER.getStandardFileManager(null, Locale.ROOT, null);
  private static final List<String> OPTIONS = Arrays.asList("-proc:none", "-g:none", "-nowarn", "-Xlint:none");

  /** Takes each file's text by its name. */
  static ClassLoader compile(Map<String, ?> sources) throws CompileError {
    List<JavaFileObject> units = new ArrayList<>();
    sources.forEach((name, text) -> units.add(new SimpleJavaFileObject(URI.create("memory:/" + name), JavaFileObject.Kind.SOURCE) {
      @Override
      public CharSequence getCharContent(boolean lenient) {
        return text.toString();
      }
    }));
    Map<String, ByteArrayOutputStream> classes = new HashMap<>();
    JavaFileManager output = new ForwardingJavaFileManager<JavaFileManager>(FILES) {
      @Override
      public JavaFileObject getJavaFileForOutput(Location at, String name, JavaFileObject.Kind kind, FileObject from) {
        return new SimpleJavaFileObject(URI.create("memory:/class"), kind) {
          @Override
          public OutputStream openOutputStream() {
            return classes.computeIfAbsent(name, any -> new ByteArrayOutputStream());
          }
        };
      }
    };
    DiagnosticCollector<JavaFileObject> said = new DiagnosticCollector<>();
    StringWriter log = new StringWriter();
    if (!COMPILER.getTask(log, output, said, OPTIONS, null, units).call()) {
      for (Diagnostic<?> each : said.getDiagnostics())
        if (each.getKind() == Diagnostic.Kind.ERROR) throw new CompileError(each.getMessage(Locale.ROOT));
      throw new CompileError(log.toString());
    }
    return new ClassLoader(Javac.class.getClassLoader()) {
      @Override
      protected Class<?> findClass(String name) throws ClassNotFoundException {
        if (!classes.containsKey(name)) throw new ClassNotFoundException(name);
        byte[] code = classes.get(name).toByteArray();
        return defineClass(name, code, 0, code.length);
      }
    };
  }
}
