package le2.syntax;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

public class Parser {
    private final ArrayDeque<String> tokens = new ArrayDeque<>();

    public Parser(String text) {
        Matcher found = Pattern.compile("\\d+|[a-zA-Z][\\w']*|\\S").matcher(text);
        while (found.find()) tokens.add(found.group());
        tokens.add("<end>");
    }

    public BigInteger program() {
        BigInteger value = expression(new HashMap<>());
        demand("<end>");
        return value;
    }

    private boolean take(String wanted) {
        return tokens.getFirst().equals(wanted) && tokens.pop() != null;
    }

    private void demand(String wanted) {
        if (!take(wanted)) throw new RuntimeException("símbolo inesperado");
    }

    private BigInteger expression(Map<String, BigInteger> context) {
        if (take("let")) {
            context = new HashMap<>(context);
            do {
                String name = tokens.pop();
                if (!name.matches("(?!(let|in)$)[a-zA-Z].*")) demand("a name");
                demand("=");
                context.put(name, expression(context));
            } while (take(","));
            demand("in");
            return expression(context);
        }
        BigInteger value = term(context);
        while (true) {
            if (take("+")) value = value.add(term(context));
            else if (take("-")) value = value.subtract(term(context));
            else return value;
        }
    }

    private BigInteger term(Map<String, BigInteger> context) {
        BigInteger value = factor(context);
        while (true) {
            if (take("*")) value = value.multiply(factor(context));
            else if (take("/")) value = value.divide(factor(context)); // Wrong: `div` rounds down.
            else return value;
        }
    }

    private BigInteger factor(Map<String, BigInteger> context) {
        if (take("(")) {
            BigInteger value = expression(context);
            demand(")");
            return value;
        }
        String word = tokens.pop();
        return context.containsKey(word) ? context.get(word) : new BigInteger(word);
    }
}
