package io.github.junitreliability.vm.guest;

import java.util.Map;
import java.util.Properties;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The system properties, as far as the JDK's own code reads them. No constructor has run on it. */
final class SystemProperties extends Properties {
  private static final long serialVersionUID = 1;

  @Override
  public @Nullable String getProperty(String key) {
    return System.getProperty(key);
  }

  @Override
  public @Nullable Object get(Object key) {
    return System.getProperty((String) key);
  }

  @Override
  public boolean containsKey(Object key) {
    return get(key) != null;
  }

  @Override
  public Set<Map.Entry<Object, Object>> entrySet() {
    throw Vm.unmodelled("lists the system properties");
  }

  @Override
  public Set<Object> keySet() {
    throw Vm.unmodelled("lists the system properties");
  }
}
