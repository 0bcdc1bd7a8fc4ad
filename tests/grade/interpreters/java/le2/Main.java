package le2;

import java.nio.file.Files;
import java.nio.file.Path;
import le2.syntax.Parser;

/** An LE2 interpreter, as a student might hand it in. Não há árvore: avalia ao ler. */
public class Main {
    public static void main(String[] args) throws Exception {
        byte[] text = args.length > 0 ? Files.readAllBytes(Path.of(args[0])) : System.in.readAllBytes();
        System.out.println(new Parser(new String(text)).program());
    }
}
