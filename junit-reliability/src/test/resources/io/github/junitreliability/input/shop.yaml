transitions:
  - start -ADD-> after ADD
  - after ADD -ADD-> after ADD : 1/3
  - {from: after ADD, stimulus: PAY, to: end, probability: 2/3}
