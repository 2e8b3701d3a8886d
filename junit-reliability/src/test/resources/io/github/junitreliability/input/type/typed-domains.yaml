domains:
  due: {range: 2025-01-01..2025-01-02}
  code: {pattern: "[A-Z]{3}", nulls: 0.25}
