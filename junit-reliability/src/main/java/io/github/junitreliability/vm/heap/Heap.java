package io.github.junitreliability.vm.heap;

import io.github.junitreliability.result.Undecided;
import io.github.junitreliability.vm.classes.Members;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.grey.Unmodelled;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One path's memory. It lies over a version of the base heap, which holds what class initialisers
 * have left and is shared by all paths of all tests.
 */
public final class Heap {
  /** The most elements of one array. */
  public static final int MAX_ARRAY = 1 << 24;

  private static final int RECENT = 256;
  private static final int LOOK_UPS_UNCACHED = 500;

  /** A version of the base heap, and the objects that it changed. */
  private record Base(int version, Overlay contents, List<Obj> changed, @Nullable Base previous) {}

  private static volatile Base latest = new Base(0, Overlay.EMPTY, List.of(), null);

  private Base base;
  private Overlay ofBase = Overlay.EMPTY;
  private Overlay ofPath = Overlay.EMPTY;
  private Owner owner;
  private int identities;

  /** Some objects, each followed by its present contents; only for a heap that looks up many. */
  private @Nullable Obj @Nullable [] recent;

  private int lookUps;

  private Touches touches = Touches.NONE;

  private Heap(Base base, boolean extendsBase) {
    this.base = base;
    this.owner = new Owner(extendsBase);
  }

  public static Heap forPath() {
    return new Heap(latest, false);
  }

  /** A heap for class initialisers, to be {@linkplain #publish published}; one at a time. */
  public static Heap forBase() {
    return new Heap(latest, true);
  }

  /** Makes this the newest version of the base heap, and returns its number. */
  public int publish() {
    Overlay contents = base.contents;
    List<Obj> changed = ofBase.keys();
    for (Obj each : changed) {
      contents = contents.with(each, read(each));
    }
    latest = new Base(base.version + 1, contents, changed, base);
    return base.version + 1;
  }

  /** Moves to the newest base heap, unless that changed something which this path changed too. */
  public boolean upgrade() {
    Base newest = latest;
    for (Base each = newest; each != null && each != base; each = each.previous) {
      for (Obj changed : each.changed) {
        if (ofBase.get(changed) != null) {
          return false;
        }
      }
    }
    base = newest;
    recent = null;
    return true;
  }

  public int version() {
    return base.version;
  }

  public boolean extendsBase() {
    return owner.base;
  }

  public Owner owner() {
    return owner;
  }

  /** Freezes all that exists, so that this heap copies what it writes from now on. */
  public void freeze() {
    owner = new Owner(false);
    recent = null;
    lookUps = 0;
  }

  public Heap fork() {
    freeze();
    Heap twin = new Heap(base, false);
    twin.ofBase = ofBase;
    twin.ofPath = ofPath;
    twin.identities = identities;
    twin.touches = touches.copy();
    return twin;
  }

  /** Whether it differs from the base heap. */
  public boolean isChanged() {
    return ofBase != Overlay.EMPTY || ofPath != Overlay.EMPTY || identities > 0;
  }

  /** Makes an unchanged heap a fork of one that is no longer written to. */
  public void continueFrom(Heap other) {
    base = other.base;
    ofBase = other.ofBase;
    ofPath = other.ofPath;
    identities = other.identities;
    recent = null;
    upgrade();
  }

  /** The object's present contents, not to be written to. */
  public Obj read(Obj object) {
    if (touches != Touches.NONE && object.owner != owner) {
      touches.readWhole(object);
    }
    return peek(object);
  }

  /** The same, for a caller that looks at one slot. */
  public Obj read(Obj object, int slot) {
    if (touches != Touches.NONE && object.owner != owner) {
      touches.read(object, slot);
    }
    return peek(object);
  }

  /** The same, for a look that the program does not make. */
  public Obj peek(Obj object) {
    return object.shadowed ? lookUp(object) : object;
  }

  /** What is being noted of the present turn. */
  public Touches touches() {
    return touches;
  }

  /** Notes from now on what is touched. All that exists must be frozen. */
  public void noteTouches() {
    touches = new Touches();
  }

  /** Ends that, and returns what was noted. */
  public Touches takeTouches() {
    Touches noted = touches;
    touches = Touches.NONE;
    return noted;
  }

  private Obj lookUp(Obj object) {
    @Nullable Obj[] known = recent;
    if (known == null) {
      recent = ++lookUps > LOOK_UPS_UNCACHED ? new Obj[2 * RECENT] : null;
      return find(object);
    }
    int place = placeOf(object);
    Obj contents = known[place + 1];
    if (contents == null || known[place] != object) {
      contents = find(object);
      known[place] = object;
      known[place + 1] = contents;
    }
    return contents;
  }

  private static int placeOf(Obj object) {
    return 2 * (object.hashCode() & (RECENT - 1));
  }

  private Obj find(Obj object) {
    Obj contents = (object.serial == 0 ? ofPath : ofBase).get(object);
    if (contents == null && object.serial != 0) {
      contents = base.contents.get(object);
    }
    return contents == null ? object : contents;
  }

  /** The object's present contents, which may be written to until the next fork. */
  public Obj write(Obj object) {
    return object.owner == owner ? object : owned(object, read(object));
  }

  /** The same, for a caller that writes one slot. */
  public Obj write(Obj object, int slot) {
    return object.owner == owner ? object : owned(object, read(object, slot));
  }

  private Obj owned(Obj object, Obj present) {
    Obj contents = present;
    if (contents.owner != owner) {
      if (touches != Touches.NONE) {
        touches.keep(object, present);
      }
      contents = contents.copy(owner);
      object.shadowed = true;
      if (recent != null) {
        recent[placeOf(object)] = null;
      }
      if (object.serial == 0) {
        ofPath = ofPath.with(object, contents);
      } else {
        ofBase = ofBase.with(object, contents);
      }
    }
    return contents;
  }

  /** The objects of the base heap that this path has written to, in a fixed order. */
  public List<Obj> changedInBase() {
    List<Obj> changed = ofBase.keys();
    if (changed.size() > 1) {
      changed.sort(Comparator.comparingLong(object -> object.serial));
    }
    return changed;
  }

  public Obj allocate(VmClass type) {
    Members members = type.members();
    int slots = members.instanceSlots();
    return identified(Obj.blank(type, members.hasPrimitives() ? slots : 0, slots, owner));
  }

  public Obj allocateArray(VmClass type, int length) {
    if (length > MAX_ARRAY) {
      throw tooLarge();
    }
    boolean primitive = type.component != null && type.component.host.isPrimitive();
    return identified(Obj.blank(type, primitive ? length : 0, primitive ? 0 : length, owner));
  }

  /** A new object with the same contents. */
  public Obj duplicate(Obj object) {
    Obj contents = read(object);
    Obj copy = identified(Obj.blank(object.type, 0, 0, owner));
    copy.bits = contents.bits.clone();
    copy.refs = contents.hasRefs() ? contents.refs.clone() : copy.refs;
    copy.extra = contents.extra;
    return copy;
  }

  public static Unmodelled tooLarge() {
    return new Unmodelled(
        Undecided.ALLOCATION_LIMIT, "allocates an array of more than " + MAX_ARRAY + " elements");
  }

  /** A base object has its hash from birth, so that asking for it writes nothing. */
  private Obj identified(Obj object) {
    if (owner.base) {
      object.identity =
          ((++identities * 0x61C88647) ^ object.type.name.hashCode()) & Integer.MAX_VALUE;
    }
    return object;
  }

  public int identityHash(Obj object) {
    touches.read(object, Touches.IDENTITY);
    if (read(object, Touches.EXTRA).identity == 0) {
      touches.change(Touches.WORLD, Touches.EXTRA);
      // Consecutive hashes do not collide, so the order of a table can be reversed exactly.
      write(object, Touches.EXTRA).identity = ++identities;
    }
    return peek(object).identity;
  }

  public int identitiesGiven() {
    return identities;
  }
}
