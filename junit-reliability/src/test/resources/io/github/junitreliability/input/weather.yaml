description: The kept sample of this format.
domains:
  wind: {min: -15, max: 15}
distributions:
  wind: "table(-15..-5: 15, -4..4: 70, 5..15: 15)"
scenarios:
  - wind <= -5 : 15%
  - else : 0.85
