package antkit.listener.shared;

/** A value of --tests: CLASS or CLASS.METHOD, where * is a wildcard and the package may be left out. */
final class TestPattern {

    private final String whole;
    /** The pattern read as CLASS.METHOD. Both are null if it has no dot. */
    private final String classPart;
    private final String methodPart;

    TestPattern(String pattern) {
        // Maven writes CLASS#METHOD, and a report may add a test's parameters.
        whole = Selection.methodOf(pattern.replace('#', '.')).replace('$', '.');
        int dot = whole.lastIndexOf('.');
        classPart = dot < 0 ? null : whole.substring(0, dot);
        methodPart = dot < 0 ? null : whole.substring(dot + 1);
    }

    /** A class that matches brings its nested classes. */
    boolean takesAllOf(String className) {
        for (String name = className; name != null; name = Selection.enclosingClass(name)) {
            if (matchesClass(whole, name)) {
                return true;
            }
        }
        return false;
    }

    boolean mayTakeSomeOf(String className) {
        return classPart != null && matchesClass(classPart, className);
    }

    boolean takes(String className, String method) {
        return takesAllOf(className) || (mayTakeSomeOf(className) && matches(methodPart, method.replace('$', '.')));
    }

    private static boolean matchesClass(String pattern, String className) {
        String name = className.replace('$', '.');
        int start = 0;
        do {
            if (matches(pattern, name.substring(start))) {
                return true;
            }
            start = name.indexOf('.', start) + 1;
        } while (start > 0);
        return false;
    }

    /** It goes back only to the last star, so no pattern can make it slow. */
    private static boolean matches(String pattern, String text) {
        int inPattern = 0;
        int lastStar = -1;
        int textAtStar = 0;
        for (int inText = 0; inText < text.length(); ) {
            if (pattern.startsWith("*", inPattern)) {
                lastStar = inPattern++;
                textAtStar = inText;
            } else if (inPattern < pattern.length() && pattern.charAt(inPattern) == text.charAt(inText)) {
                inPattern++;
                inText++;
            } else if (lastStar >= 0) {
                inPattern = lastStar + 1;
                inText = ++textAtStar;
            } else {
                return false;
            }
        }
        return pattern.substring(inPattern).replace("*", "").isEmpty();
    }
}
