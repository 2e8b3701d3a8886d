scenarios:
  - size < 10 : 0.8
  - else : 0.2
