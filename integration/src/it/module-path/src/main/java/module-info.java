module com.acme.meter {
  exports com.acme.meter;
}
