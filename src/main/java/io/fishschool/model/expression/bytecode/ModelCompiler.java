package io.fishschool.model.expression.bytecode;

import io.fishschool.model.expression.bytecode.MethodBody.Role;
import io.fishschool.model.expression.tree.LetDefinition;
import io.fishschool.model.expression.tree.Loop;
import io.fishschool.model.expression.tree.OutputGroup;
import io.fishschool.model.expression.tree.Term;
import io.fishschool.problem.Model;
import java.util.List;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Compiles the definitions that some outputs need, and then those outputs, to one model. */
public final class ModelCompiler {
  /** What storing a value, or calling a method that does, adds to the length of the code. */
  static final int STORE_LENGTH = 1;

  private ModelCompiler() {}

  /** A thread-safe model that writes the groups' values to {@code out}, in order. */
  public static Model compile(List<LetDefinition> definitions, List<OutputGroup> outputs) {
    var values = new ComputedValues(definitions, outputs);
    var files = new ClassFiles();
    MethodBody body = MethodBody.evaluate(files, values.inLocals() ? 0 : values.size());
    if (values.inLocals()) {
      body.newLocal(2 * values.size());
    }
    var statements = new Statements(values, outputs);
    body.write(statements, 0, values.needed().size() + outputs.size(), Role.STATEMENTS, 0);
    body.finish();
    return files.load();
  }

  /** The definitions, and then the groups of outputs. One with loops has a method of its own. */
  private static final class Statements implements MethodBody.Series {
    private final ComputedValues values;
    private final List<LetDefinition> definitions;
    private final List<OutputGroup> outputs;
    private final int[] firstOutputs;

    Statements(ComputedValues values, List<OutputGroup> outputs) {
      this.values = values;
      this.definitions = values.needed();
      this.outputs = outputs;
      this.firstOutputs = new int[outputs.size()];
      for (int k = 1; k < firstOutputs.length; k++) {
        firstOutputs[k] = firstOutputs[k - 1] + outputs.get(k - 1).size();
      }
    }

    private List<Loop> loops(int item) {
      return item < definitions.size()
          ? definitions.get(item).loops()
          : outputs.get(item - definitions.size()).loops();
    }

    @Override
    public int length(int item) {
      if (!loops(item).isEmpty()) {
        return STORE_LENGTH;
      }
      if (item < definitions.size()) {
        return STORE_LENGTH + definitions.get(item).value().summary().length();
      }
      int length = 0;
      for (Term term : outputs.get(item - definitions.size()).terms()) {
        length += STORE_LENGTH + term.summary().length();
      }
      return length;
    }

    @Override
    public void write(int item, MethodBody caller) {
      List<Loop> loops = loops(item);
      MethodBody body = loops.isEmpty() ? caller : caller.callNew(Role.STATEMENTS, 0);
      var terms = new TermWriter(body, values);
      int group = item - definitions.size();
      if (group < 0) {
        LetDefinition definition = definitions.get(item);
        terms.loop(loops, List.of(definition.value()), () -> terms.elements().store(definition));
      } else if (loops.isEmpty()) {
        writeOnce(outputs.get(group), firstOutputs[group], body, terms);
      } else {
        writeInLoops(outputs.get(group), firstOutputs[group], body, terms);
      }
      if (!loops.isEmpty()) {
        body.finish();
      }
    }

    private static void writeOnce(OutputGroup group, int first, MethodBody body, TermWriter terms) {
      for (int k = 0; k < group.terms().size(); k++) {
        body.pushOutput();
        body.pushInt(first + k);
        terms.push(group.terms().get(k));
        body.code().visitInsn(Opcodes.DASTORE);
      }
    }

    private static void writeInLoops(
        OutputGroup group, int first, MethodBody body, TermWriter terms) {
      MethodVisitor code = body.code();
      int next = body.newLocal(1);
      body.pushInt(first);
      code.visitVarInsn(Opcodes.ISTORE, next);
      terms.loop(
          group.loops(),
          group.terms(),
          () -> {
            for (Term term : group.terms()) {
              body.pushOutput();
              code.visitVarInsn(Opcodes.ILOAD, next);
              terms.push(term);
              code.visitInsn(Opcodes.DASTORE);
              code.visitIincInsn(next, 1);
            }
          });
    }
  }
}
