// Answers the questions of engines.hpp for java.util.regex and for XML Schema. Usage: java Engine.java SYNTAX FILE
import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.xml.XMLConstants;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.SchemaFactory;
import javax.xml.validation.Validator;
import org.xml.sax.SAXException;

final class Engine {
  private static String answer(Pattern regex, String text) {
    Matcher matcher = regex.matcher(text);
    String whole = matcher.matches() ? "1;" : "0;";
    List<String> spans = new ArrayList<>();
    boolean isFound = matcher.reset().find();
    for (int i = 0; isFound && i <= matcher.groupCount(); ++i) {
      spans.add(matcher.start(i) < 0 ? "x" : matcher.start(i) + "-" + matcher.end(i));
    }
    return whole + (isFound ? String.join(",", spans) : "none");
  }

  private static String askJava(String pattern, String flags, List<String> texts) {
    try {
      Pattern regex = Pattern.compile((flags.isEmpty() ? "" : "(?" + flags + ")") + pattern);
      return texts.stream().map(text -> answer(regex, text)).collect(Collectors.joining(" "));
    } catch (RuntimeException | StackOverflowError fault) {
      return "error";
    }
  }

  private static StreamSource xml(String before, String text, String after) {
    String escaped = text.codePoints().mapToObj(code -> "&#" + code + ";").collect(Collectors.joining());
    return new StreamSource(new StringReader(before + escaped + after));
  }

  private static String askSchema(String pattern, List<String> texts) throws IOException {
    Validator validator;
    try {
      validator = SchemaFactory.newInstance(XMLConstants.W3C_XML_SCHEMA_NS_URI)
          .newSchema(xml("<schema xmlns='" + XMLConstants.W3C_XML_SCHEMA_NS_URI + "'><element name='v'><simpleType>"
              + "<restriction base='string'><pattern value='", pattern, "'/></restriction></simpleType></element></schema>"))
          .newValidator();
    } catch (SAXException fault) {
      return "error";
    }
    List<String> answers = new ArrayList<>();
    for (String text : texts) {
      // Unlike the standard, Xerces has no categories beyond U+FFFF and few digits, and its dot leaves out U+2028 and U+2029.
      if (!text.codePoints().allMatch(code -> (code >= ' ' || "\t\n\r".indexOf(code) >= 0) 
          && code < 0xFFFE && code / 2 != 0x2028 / 2 && (code < 0x700 || !Character.isDigit(code)))) {
        answers.add("?;?");
        continue;
      }
      try {
        validator.validate(xml("<v>", text, "</v>"));
        answers.add("1;?");
      } catch (SAXException fault) {
        answers.add("0;?");
      }
    }
    return String.join(" ", answers);
  }

  public static void main(String[] arguments) throws IOException {
    for (String line : Files.readAllLines(Path.of(arguments[1]))) {
      List<String> fields = Arrays.stream(line.split(" "))
          .map(field -> new String(HexFormat.of().parseHex(field.substring(1)), StandardCharsets.UTF_8))
          .toList();
      List<String> texts = fields.subList(2, fields.size());
      System.out.println(
          arguments[0].equals("xsd") ? askSchema(fields.get(0), texts) : askJava(fields.get(0), fields.get(1), texts));
    }
  }
}
