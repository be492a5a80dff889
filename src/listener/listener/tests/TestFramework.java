package antkit.listener.tests;

import antkit.listener.shared.Selection;
import java.io.IOException;

/** Gets a probe among the tests of one task, and narrows them to a selection. */
interface TestFramework {
    /** Why a probe could change or break this task. Null if it cannot. */
    String obstacle() throws IOException, ReflectiveOperationException;

    void addProbe(ProbeFolder folder) throws IOException, ReflectiveOperationException;

    void select(Selection selection, ProbeFolder folder) throws IOException, ReflectiveOperationException;

    /** Called on the task's thread, once the task has run. */
    default void restore() throws IOException {}
}
