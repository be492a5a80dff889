package antkit.listener.shared;

/** Makes text from a build safe to print. */
public final class Printable {

    private static final String CUT = "...";

    private Printable() {}

    /** One line, with no control characters and no terminal's colour codes. */
    public static String line(String text, int longest) {
        StringBuilder line = new StringBuilder();
        for (int index = 0; index < text.length() && line.length() <= longest; ) {
            int letter = text.codePointAt(index);
            index += Character.charCount(letter);
            if (letter == 0x1b && text.startsWith("[", index)) {
                index = endOfEscape(text, index + 1);
            } else if (!Character.isWhitespace(letter) && !isControl(letter)) {
                line.appendCodePoint(letter);
            } else if (line.length() > 0 && line.charAt(line.length() - 1) != ' ') {
                line.append(' ');
            }
        }
        if (line.length() <= longest) {
            return line.toString().trim();
        }
        int end = longest - CUT.length();
        return line.substring(0, Character.isLowSurrogate(line.charAt(end)) ? end - 1 : end) + CUT;
    }

    private static int endOfEscape(String text, int start) {
        int index = start;
        while (index < text.length() && text.charAt(index) >= ' ' && text.charAt(index) < '@') {
            index++;
        }
        return Math.min(index + 1, text.length());
    }

    /** Format characters can reverse the text around them. */
    private static boolean isControl(int letter) {
        int type = Character.getType(letter);
        return type == Character.CONTROL || type == Character.FORMAT || type == Character.SURROGATE;
    }
}
