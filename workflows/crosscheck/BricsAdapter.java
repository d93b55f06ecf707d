import dk.brics.automaton.Automaton;
import dk.brics.automaton.State;
import dk.brics.automaton.StatePair;
import dk.brics.automaton.Transition;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Runs one operation of dk.brics.automaton on AT&amp;T text with numeric labels, where 0 is the empty word.
 * Arguments: the operation, then the files of the first operand, the second, all words, and the word.
 * It prints the result in the same form, or "yes" or "no".
 */
final class BricsAdapter {
  private BricsAdapter() {}

  public static void main(String[] args) throws IOException {
    Automaton first = read(args[1]);
    Automaton second = read(args[2]);
    Automaton all = read(args[3]);
    System.out.print(apply(args[0], first, second, all, read(args[4])));
  }

  private static String apply(String operation, Automaton first, Automaton second, Automaton all, Automaton word) {
    switch (operation) {
      case "equiv": return verdict(first.equals(second));
      case "include": return verdict(first.subsetOf(second));
      case "empty": return verdict(withoutDeadStates(first).isEmpty());
      case "universal": return verdict(all.subsetOf(first));
      case "accepts": return verdict(first.run(word.getShortestExample(true)));
      case "complement": return write(first.complement().intersection(all));
      case "star": return write(first.repeat());
      case "repeat": return write(first.repeat(1));
      case "union": return write(first.union(second));
      case "intersect": return write(first.intersection(second));
      case "difference": return write(first.minus(second));
      case "xor": return write(first.minus(second).union(second.minus(first)));
      case "concat": return write(first.concatenate(second));
      case "minimize": first.minimize(); return write(first);
      default: first.determinize(); return write(first);
    }
  }

  private static Automaton withoutDeadStates(Automaton automaton) {
    automaton.removeDeadTransitions();
    return automaton;
  }

  private static String verdict(boolean holds) {
    return holds ? "yes" : "no";
  }

  private static Automaton read(String path) throws IOException {
    Automaton automaton = new Automaton();
    Map<String, State> states = new HashMap<>();
    List<StatePair> epsilons = new ArrayList<>();
    states.put("0", automaton.getInitialState());
    for (String line : Files.readAllLines(Paths.get(path))) {
      String[] fields = line.split("\t");
      for (int i = 0; i < Math.min(fields.length, 2); i++) {
        states.putIfAbsent(fields[i], new State());
      }
      State source = states.get(fields[0]);
      if (fields.length == 1) {
        source.setAccept(true);
      } else if (fields[2].equals("0")) {
        epsilons.add(new StatePair(source, states.get(fields[1])));
      } else {
        source.addTransition(new Transition((char) Integer.parseInt(fields[2]), states.get(fields[1])));
      }
    }
    automaton.setDeterministic(false);
    if (!epsilons.isEmpty()) {
      automaton.addEpsilons(epsilons);
    }
    // The library asks for this after an automaton is built by hand.
    automaton.restoreInvariant();
    return automaton;
  }

  private static String write(Automaton automaton) {
    List<State> order = new ArrayList<>();
    Map<State, Integer> numbers = new HashMap<>();
    order.add(automaton.getInitialState());
    numbers.put(order.get(0), 0);
    StringBuilder text = new StringBuilder();
    for (int source = 0; source < order.size(); source++) {
      for (Transition move : order.get(source).getSortedTransitions(false)) {
        if (numbers.putIfAbsent(move.getDest(), order.size()) == null) {
          order.add(move.getDest());
        }
        for (int label = move.getMin(); label <= move.getMax(); label++) {
          text.append(source).append('\t').append(numbers.get(move.getDest())).append('\t').append(label).append('\n');
        }
      }
      if (order.get(source).isAccept()) {
        text.append(source).append('\n');
      }
    }
    return text.toString();
  }
}
