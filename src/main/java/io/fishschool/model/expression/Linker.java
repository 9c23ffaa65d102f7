package io.fishschool.model.expression;

import io.fishschool.problem.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Drops what no output needs, cuts the rest into blocks that the JIT will take, and joins them. */
final class Linker implements Model {
  /**
   * HotSpot never compiles a method of more than 8,000 bytes. A step takes at most 26: two loads
   * from an array, a call, and stores to a local variable and to the shared array.
   */
  static final int STEPS_PER_BLOCK = 300;

  private static final int UNUSED = -1;

  private final Block[] blocks;
  private final int sharedCount;

  private Linker(List<Block> blocks, int sharedCount) {
    this.blocks = blocks.toArray(new Block[0]);
    this.sharedCount = sharedCount;
  }

  static Model link(List<Instruction> instructions, List<Term> outputs) {
    int[] steps = schedule(instructions, outputs);
    int count = instructions.size();
    int[] lastBlock = new int[count];
    for (int at = 0; at < steps.length; at++) {
      int step = steps[at];
      int block = at / STEPS_PER_BLOCK;
      mark(
          lastBlock,
          step < count ? instructions.get(step).left() : outputs.get(step - count),
          block);
      if (step < count) {
        mark(lastBlock, instructions.get(step).right(), block);
      }
    }
    int[] sharedSlot = new int[count];
    int sharedCount = 0;
    var blocks = new ArrayList<Block>();
    for (int from = 0; from < steps.length; from += STEPS_PER_BLOCK) {
      var writer = new BlockWriter(sharedSlot);
      for (int at = from; at < Math.min(steps.length, from + STEPS_PER_BLOCK); at++) {
        int step = steps[at];
        if (step >= count) {
          writer.output(step - count, outputs.get(step - count));
          continue;
        }
        writer.compute(step, instructions.get(step));
        if (lastBlock[step] > blocks.size()) {
          sharedSlot[step] = sharedCount++;
          writer.share(step);
        }
      }
      blocks.add(writer.load());
    }
    return blocks.size() == 1 ? blocks.get(0) : new Linker(blocks, sharedCount);
  }

  /**
   * The instructions that are needed, with each output as early as their order allows. Output
   * {@code k} is step {@code instructions.size() + k}.
   */
  private static int[] schedule(List<Instruction> instructions, List<Term> outputs) {
    int count = instructions.size();
    int[] use = new int[count];
    Arrays.fill(use, UNUSED);
    for (Term output : outputs) {
      mark(use, output, 0);
    }
    for (int i = count - 1; i >= 0; i--) {
      if (use[i] != UNUSED) {
        mark(use, instructions.get(i).left(), 0);
        mark(use, instructions.get(i).right(), 0);
      }
    }
    int[] steps = new int[count + outputs.size()];
    int size = 0;
    int next = 0;
    for (int k = 0; k < outputs.size(); k++) {
      int needed = outputs.get(k) instanceof Term.Computed value ? value.instruction() : -1;
      for (; next <= needed; next++) {
        if (use[next] != UNUSED) {
          steps[size++] = next;
        }
      }
      steps[size++] = count + k;
    }
    return Arrays.copyOf(steps, size);
  }

  private static void mark(int[] marks, Term term, int mark) {
    if (term instanceof Term.Computed value) {
      marks[value.instruction()] = mark;
    }
  }

  @Override
  public void evaluate(double[] x, double[] out) {
    double[] shared = new double[sharedCount];
    for (Block block : blocks) {
      block.run(x, out, shared);
    }
  }
}
