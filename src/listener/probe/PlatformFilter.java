package antkit.probe;

import antkit.listener.shared.Selection;
import org.junit.platform.engine.FilterResult;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.TestSource;
import org.junit.platform.engine.support.descriptor.ClassSource;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.launcher.PostDiscoveryFilter;

/** Keeps the selected tests of {@code <junitlauncher>}. The JUnit Platform finds it as a service, from 1.7 on. */
public final class PlatformFilter implements PostDiscoveryFilter {

    private final Selection selection = ProbeFiles.selection();

    public PlatformFilter() {}

    @Override
    public FilterResult apply(TestDescriptor test) {
        for (TestDescriptor each = test; each != null; each = each.getParent().orElse(null)) {
            if (isSelected(each.getSource().orElse(null))) {
                return FilterResult.includedIf(true);
            }
        }
        return FilterResult.includedIf(selection.takesEverything());
    }

    private boolean isSelected(TestSource source) {
        if (source instanceof MethodSource) {
            return selection.takes(((MethodSource) source).getClassName(), ((MethodSource) source).getMethodName());
        }
        return source instanceof ClassSource && selection.takesAllOf(((ClassSource) source).getClassName());
    }
}
