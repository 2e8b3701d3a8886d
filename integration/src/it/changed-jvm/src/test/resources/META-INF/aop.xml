<aspectj>
  <aspects>
    <aspect name="com.acme.WovenTest$Ceiling"/>
  </aspects>
  <weaver>
    <include within="com.acme.WovenTest*"/>
    <include within="com.acme.WovenTest.*"/>
  </weaver>
</aspectj>
