open module com.acme.tests {
  requires com.acme.meter;
  requires io.github.junitreliability;
}
