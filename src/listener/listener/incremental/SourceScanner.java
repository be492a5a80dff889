package antkit.listener.incremental;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds the words in a Java source. A class file does not show all that its source needs to compile: an unused
 * import, a constant that javac has copied, or code under "if (false)". But the source has to name each of those.
 */
final class SourceScanner {

    private static final Set<String> DECLARES = new HashSet<>(Arrays.asList("class", "interface", "enum", "record"));

    final Set<String> words = new HashSet<>();
    /** The simple names of its top-level classes. */
    final List<String> declared = new ArrayList<>();
    final StringBuilder packageName = new StringBuilder();

    private final String text;
    private int depth;
    /** The last word, or the last sign. */
    private String previous = "";
    private boolean isInPackageLine;

    SourceScanner(String source) {
        text = source.contains("\\u") ? withoutEscapes(source) : source;
        char[] letters = text.toCharArray();
        for (int index = 0; index < letters.length; ) {
            char letter = letters[index];
            if (letter <= ' ') {
                index++;
            } else if (isPartOfWord(letter)) {
                int start = index;
                while (index < letters.length && isPartOfWord(letters[index])) {
                    index++;
                }
                addWord(new String(letters, start, index - start));
            } else {
                index = passSign(letter, index);
            }
        }
    }

    private static boolean isPartOfWord(char letter) {
        return (
            (letter >= 'a' && letter <= 'z') || Character.isSurrogate(letter) || Character.isJavaIdentifierPart(letter)
        );
    }

    private void addWord(String word) {
        words.add(word);
        if (depth > 0) {
            return;
        }
        if (isInPackageLine) {
            packageName.append(packageName.length() > 0 ? "." : "").append(word);
        } else if (DECLARES.contains(previous)) {
            declared.add(word);
        }
        isInPackageLine |= word.equals("package");
        // In "import a.record.B;" the word declares nothing.
        previous = previous.equals(".") ? "" : word;
    }

    /** Returns where the next word or sign may start. */
    private int passSign(char sign, int index) {
        if (sign == '/' && text.startsWith("//", index)) {
            int end = index;
            while (end < text.length() && text.charAt(end) != '\n' && text.charAt(end) != '\r') {
                end++;
            }
            return end;
        }
        if (sign == '/' && text.startsWith("/*", index)) {
            int end = text.indexOf("*/", index + 2);
            return end < 0 ? text.length() : end + 2;
        }
        if (sign == '"' || sign == '\'') {
            return endOfLiteral(text.startsWith("\"\"\"", index) ? "\"\"\"" : String.valueOf(sign), index);
        }
        depth += sign == '{' || sign == '(' ? 1 : sign == '}' || sign == ')' ? -1 : 0;
        isInPackageLine &= sign != ';';
        previous = sign == '.' ? "." : "";
        return index + 1;
    }

    private int endOfLiteral(String quote, int start) {
        int index = start + quote.length();
        while (index < text.length() && !text.startsWith(quote, index)) {
            index += text.charAt(index) == '\\' ? 2 : 1;
        }
        return index + quote.length();
    }

    /** Java reads these escapes before anything else, also outside strings. */
    private static String withoutEscapes(String source) {
        Matcher escapes = Pattern.compile("\\\\\\\\|\\\\u+(\\p{XDigit}{4})").matcher(source);
        StringBuilder plain = new StringBuilder();
        int copied = 0;
        while (escapes.find()) {
            if (escapes.group(1) != null) {
                plain.append(source, copied, escapes.start()).append((char) Integer.parseInt(escapes.group(1), 16));
                copied = escapes.end();
            }
        }
        return plain.append(source, copied, source.length()).toString();
    }
}
