package io.github.junitreliability.junit;

import io.github.junitreliability.Domain;
import io.github.junitreliability.ReliabilityTest;
import io.github.junitreliability.Structures;
import io.github.junitreliability.UsageProfile;
import io.github.junitreliability.junit.AllStructures.Holder;
import java.io.File;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** Tests of ordinary classes. Where there is a profile, {@code <test>Scenario} restates it. */
final class StructureSamples {
  @Retention(RetentionPolicy.RUNTIME)
  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  @interface Compared {}

  enum Colour {
    RED,
    BLACK,
    BLUE
  }

  static class Cell {
    int key;
    Cell next;
  }

  static class Painted {
    Colour colour;
    boolean seen;
    Painted next;
  }

  static class Rose {
    int key;
    List<Rose> children;
  }

  static class Bucket {
    List<Integer> keys;
    Bucket next;
  }

  static class Router {
    int[] ports;
    Router[] peers;
  }

  static class Counted {
    private int count;

    int inherited() {
      return count;
    }
  }

  static class Recounted extends Counted {
    private int count;
    Recounted next;
  }

  @Holder
  static class Heap {
    int size;
    int[] keys;

    boolean repOK() {
      return size <= keys.length && (size < 2 || keys[0] <= keys[1]);
    }
  }

  @Holder
  static class Bag<T> {
    Item first;

    class Item {
      T value;
      Item next;

      Bag<T> bag() {
        return Bag.this;
      }
    }
  }

  sealed interface Tree<T> {}

  record Leaf<T>(T value) implements Tree<T> {}

  record Fork<T>(Tree<T> left, Tree<T> right) implements Tree<T> {}

  sealed interface Formula {}

  record Magnitude(int value) implements Formula {
    Magnitude {
      value = Math.abs(value);
    }
  }

  record Ratio(Formula top, Formula bottom) implements Formula {
    Ratio {
      Objects.requireNonNull(top);
    }
  }

  record Frozen(int key, List<Frozen> children) {
    Frozen {
      children = List.copyOf(children);
    }
  }

  sealed interface Payment {}

  record Card(boolean valid) implements Payment {}

  static class Ring {
    Payment payment;
    Ring next;
  }

  static class Entry {
    Entry next;
  }

  static class Header extends Entry {
    boolean open;
  }

  static class Town {
    Road road;
  }

  record Road(Town to, Road detour) {}

  static class Box<T> {
    T content;
  }

  static class Boxed {
    Box<Boxed> next;
  }

  static class Mixed {
    Box<Integer> number;
    Box<Boolean> flag;
  }

  static class Chain extends AbstractList<Integer> {
    Cell first;

    @Override
    public Integer get(int index) {
      throw new UnsupportedOperationException();
    }

    @Override
    public int size() {
      throw new UnsupportedOperationException();
    }
  }

  @SuppressWarnings("serial")
  static class Branch extends ArrayList<Branch> {}

  static class Forest {
    List<Rose> roots;
  }

  static boolean marks(Cell list) {
    for (Cell at = list; at != null; at = at.next) {
      if (at.key < 0) {
        return false;
      }
      at.key = -1;
    }
    return true;
  }

  static boolean startsLow(Cell list) {
    return list != null && list.key <= 0;
  }

  static boolean hasPositiveMedian(int[] keys) {
    Arrays.sort(keys);
    return keys[1] > 0;
  }

  static boolean startsHigh(int[] keys) {
    return keys[0] == 2;
  }

  static boolean isTree(Rose rose, Set<Rose> seen) {
    return seen.add(rose) && rose.children.stream().allMatch(child -> isTree(child, seen));
  }

  @Compared
  void invariantAfterOneThatWrites(
      @Domain(nodes = 3, min = 0, max = 2, invariant = "marks && startsLow") Cell list) {
    assert list.key == 0 && list.next != null;
  }

  @Compared
  @UsageProfile(scenarios = {"startsLow(list) : 0.9", "else : 0.1"})
  void predicateAfterAnInvariantThatWrites(
      @Domain(nodes = 3, min = 0, max = 2, invariant = "marks") Cell list) {
    assert list == null || list.key == 0;
  }

  static boolean predicateAfterAnInvariantThatWritesScenario(Cell list) {
    return startsLow(list);
  }

  @Compared
  @UsageProfile(scenarios = {"hasPositiveMedian(keys) && startsHigh(keys) : 0.9", "else : 0.1"})
  void predicateAfterOneThatSorts(
      @Domain(minLength = 3, maxLength = 3, min = 0, max = 2) int[] keys) {
    assert keys[1] == 2;
  }

  static boolean predicateAfterOneThatSortsScenario(int[] keys) {
    return startsHigh(keys) && hasPositiveMedian(keys);
  }

  @Compared
  void hiddenField(@Domain(nodes = 2, min = 0, max = 2) Recounted node) {
    assert node == null || node.count == node.inherited();
  }

  @Compared
  void subclassThatAFieldNames(@Domain(nodes = 3) Header header) {
    assert header.open && header.next.next == header;
  }

  @Compared
  void divisibilityOfEitherSign(
      @Domain(min = -30, max = 30) int a, @Domain(min = -9, max = 9) int b) {
    assert (3 * a - b) % 7 != 0 && (a + b) % -4 != 0 && (2 * a + b) % 6 != 1;
  }

  @Compared
  void genericRecords(@Domain(nodes = 3, min = 0, max = 2) Tree<Integer> tree) {
    assert !(tree instanceof Fork<Integer> fork
        && fork.left() instanceof Leaf<Integer> leaf
        && leaf.value() > 1);
  }

  @Compared
  void constructorsThatRefuseAndChange(@Domain(nodes = 3, min = -1, max = 1) Formula formula) {
    assert formula instanceof Ratio ratio && ratio.top().equals(ratio.bottom());
  }

  @Compared
  void constructorThatFreezesAList(
      @Domain(nodes = 3, min = 0, max = 1, maxLength = 2) Frozen tree) {
    if (tree != null && tree.key() == 1 && !Structures.tree(tree)) {
      tree.children().remove(0);
    }
  }

  @Compared
  void cyclesBesideRecords(@Domain(nodes = 3) Ring ring) {
    assert ring == null || ring.next != ring;
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void cyclesThroughRecords(@Domain(nodes = 2) Road road) {
    assert road == null || road.to() == null || road.to().road != road;
  }

  @Compared
  void listsOfNodes(@Domain(nodes = 3, min = 0, max = 0, minLength = 1, maxLength = 2) Rose rose) {
    rose.children.add(rose);
    assert rose.children.indexOf(rose) > 0 && rose.children.get(0).children.size() == 1;
  }

  @Compared
  void listsOfNumbers(@Domain(nodes = 2, min = 0, max = 2, maxLength = 2) Bucket bucket) {
    bucket.keys.addAll(bucket.next.keys);
    Collections.sort(bucket.keys);
    assert bucket.keys.get(1) > 0 && !bucket.keys.contains(2);
  }

  @Compared
  void arraysOfSeveralLengths(@Domain(nodes = 2, min = 0, max = 1, maxLength = 2) Router router) {
    assert router.peers[router.ports[0]] != router;
  }

  @Compared
  void listsOnTheRealJvm(@Domain(nodes = 2, min = 0, max = 1, maxLength = 2) Rose rose) {
    assert rose.key == 0 || (new File(".").exists() && rose.children.get(0).children.isEmpty());
  }

  @Compared
  @UsageProfile(scenarios = {"tree(rose) && size(rose) == 2 : 0.9", "else : 0.1"})
  void shippedPredicatesFollowLists(@Domain(nodes = 3, min = 0, max = 0, maxLength = 2) Rose rose) {
    assert rose.children.size() == 1;
  }

  static boolean shippedPredicatesFollowListsScenario(Rose rose) {
    Set<Rose> seen = new HashSet<>();
    return rose != null && isTree(rose, seen) && seen.size() == 2;
  }

  @Compared
  @UsageProfile(scenarios = {"tree(bag) && size(bag) == 1 : 0.9", "else : 0.1"})
  void innerNodes(@Domain(nodes = 2, min = 0, max = 2) Bag<Integer> bag) {
    assert bag.first.bag() == bag && bag.first.value > 0 && bag.first.next == null;
  }

  static boolean innerNodesScenario(Bag<Integer> bag) {
    return bag.first != null && bag.first.next == null;
  }

  @Compared
  @UsageProfile(
      scenarios = {"heap.size == heap.keys.length : 0.9", "heap.size != heap.keys.length : 0.1"})
  void scenarioOfAHolder(@Domain(nodes = 0, min = 0, max = 2, maxLength = 2) Heap heap) {
    assert heap.keys[heap.size - 1] > heap.keys[0];
  }

  static boolean scenarioOfAHolderScenario(Heap heap) {
    return heap.size == heap.keys.length;
  }

  @Compared
  @UsageProfile(scenarios = {"list.next.key < bound || list.next == null : 0.9", "else : 0.1"})
  void scenarioOfNodesThatMayBeMissing(
      @Domain(nodes = 3, min = 0, max = 2) Cell list, @Domain(min = 0, max = 2) int bound) {
    assert list.key + 1 >= bound && list.next.key > 0;
  }

  static boolean scenarioOfNodesThatMayBeMissingScenario(Cell list, int bound) {
    return list != null && (list.next == null || list.next.key < bound);
  }

  @Compared
  @UsageProfile(scenarios = {"node.next.colour == BLUE && node.seen : 0.9", "else : 0.1"})
  void scenarioOfEnumsAndFlags(@Domain(nodes = 2) Painted node) {
    assert node.colour == Colour.BLUE;
  }

  static boolean scenarioOfEnumsAndFlagsScenario(Painted node) {
    return node != null && node.next != null && node.next.colour == Colour.BLUE && node.seen;
  }

  @Compared
  @UsageProfile(
      scenarios = {"rose.children.size() > 0 && rose.children[1].key > 0 : 0.9", "else : 0.1"})
  void scenarioOfElements(@Domain(nodes = 2, min = 0, max = 1, maxLength = 2) Rose rose) {
    assert rose.children.get(0).key == rose.key;
  }

  static boolean scenarioOfElementsScenario(Rose rose) {
    return rose != null && rose.children.size() > 1 && rose.children.get(1).key > 0;
  }

  @ReliabilityTest
  void cyclesThroughTypeVariables(@Domain(nodes = 3, invariant = "acyclic") Boxed node) {
    assert node == null || node.next == null || node.next.content != node;
  }

  @ReliabilityTest(replay = "rose = Rose#1(key = 1, children = [Rose(key = 0, children = []), #1])")
  void replaysLists(@Domain(nodes = 2, min = 0, max = 1, maxLength = 2) Rose rose) {
    assert rose.children.get(1) != rose : "shared";
  }

  @ReliabilityTest(replay = "bag = Bag(first = Item(value = 1, next = null))")
  void replaysInnerNodes(@Domain(nodes = 2, min = 0, max = 2) Bag<Integer> bag) {
    assert bag.first.bag() != bag : "enclosed";
  }

  @ReliabilityTest
  void listOfTheUsersOwn(@Domain(nodes = 2, min = 0, max = 1, invariant = "acyclic") Chain chain) {
    assert chain.first == null || chain.first.next != chain.first;
  }

  @ReliabilityTest
  void stateOfTheJdk(@Domain(nodes = 1) Branch branch) {}

  @ReliabilityTest
  void twoArguments(@Domain(nodes = 1, min = 0, max = 1) Mixed mixed) {}

  @ReliabilityTest
  void noEnclosingInstance(@Domain(nodes = 1, min = 0, max = 1) Bag<Integer>.Item item) {}

  @ReliabilityTest
  void noRoom(@Domain(nodes = 0, min = 0, max = 1, minLength = 1, maxLength = 2) Forest forest) {}

  @ReliabilityTest
  @UsageProfile(scenarios = {"list.value > 0 : 0.5", "else : 0.5"})
  void noSuchField(@Domain(nodes = 1, min = 0, max = 1) Cell list) {}

  @ReliabilityTest
  @UsageProfile(distributions = "list.key ~ poisson(1)")
  void distributionOfAField(@Domain(nodes = 1, min = 0, max = 1) Cell list) {}
}
