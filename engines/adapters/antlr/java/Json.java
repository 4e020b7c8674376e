import java.util.*;

/** As much of JSON as requests and answers need. */
final class Json {
  /** Every string of a line, keys too, in order. */
  static List<String> stringsIn(String line) {
    List<String> strings = new ArrayList<>();
    for (int at = line.indexOf('"'); at >= 0; at = line.indexOf('"', at + 1)) {
      StringBuilder text = new StringBuilder();
      for (char next; (next = line.charAt(++at)) != '"'; ) {
        if (next != '\\') text.append(next);
        else if (line.charAt(++at) != 'u') text.append("\"\\\b\f\n\r\t".charAt("\"\\bfnrt".indexOf(line.charAt(at))));
        else text.append((char) Integer.parseInt(line.substring(at + 1, (at += 4) + 1), 16));
      }
      strings.add(text.toString());
    }
    return strings;
  }

  static String quoted(String text) {
    StringBuilder json = new StringBuilder("\"");
    for (char next : text.toCharArray()) {
      if (next >= ' ' && next != '"' && next != '\\') json.append(next);
      else json.append(String.format("\\u%04x", (int) next));
    }
    return json.append('"').toString();
  }
}
