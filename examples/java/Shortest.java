// JavaParser's trees, as its own printer writes them. Run fixity with --end-mark END.
import com.github.javaparser.*;
import com.github.javaparser.printer.YamlPrinter;

public class Shortest {
  public static void main(String[] arguments) {
    for (var lines = new java.util.Scanner(System.in); lines.hasNextLine(); System.out.println("END")) {
      try {
        System.out.println(new YamlPrinter(true).output(StaticJavaParser.parseExpression(lines.nextLine())));
      } catch (ParseProblemException error) {
        System.out.println("error " + error.getMessage());
      }
    }
  }
}
