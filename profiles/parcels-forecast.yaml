# yaml-language-server: $schema=../junit-reliability/src/main/resources/io/github/junitreliability/input/usage-profile.schema.json
name: forecast
description: Made-up figures for the shipping example.
distributions:
  express: bernoulli(25%)
  grams: "table(0..1999: 50, 2000..9999: 30, 10000..19999: 20)"
scenarios:
  - condition: zone == OVERSEAS
    probability: 30%
  - condition: else
    probability: 70%
